import { Copy } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, useState, type ReactElement } from 'react';
import { formatBytes } from '../../../core/base/format';
import { carriedFiles, type Snapshot } from '../../saved/snapshot';
import { listNames } from '../../saved/wording';
import type { Shared, ShareLink } from '../../session/make-link';
import { isSameWorkspace } from '../../state/state';
import { useWorkbenchState } from '../../state/use-workbench';
import { copyField, copyOutcome } from './clipboard';
import { ProjectFile } from './ProjectFile';
import SavedList from './SavedList';
import './share.css';
import type { Sharing } from './sharing';

interface SharePanelProps {
  readonly sharing: Sharing;
  onShare(carriesData: boolean): void;
  onOutdated(): void;
}

type Made = Partial<Shared & Sharing>;

/** The last link stays until the next is made. */
function useMade(sharing: Sharing, onOutdated: () => void): Made {
  const [made, setMade] = useState<Made>({});
  useEffect(() => {
    let isWanted = true;
    sharing.shared.then(
      (shared) => isWanted && setMade({ ...shared, ...sharing }),
      () => setMade({ problem: 'This part did not load. Check the connection, and reload.' }),
    );
    return () => void (isWanted = false);
  }, [sharing]);

  const { workspace } = made;
  const isOutdated = useWorkbenchState((state) => workspace && !isSameWorkspace(state, workspace));
  const outdate = useEffectEvent(onOutdated);
  useEffect(() => {
    if (isOutdated) outdate();
  }, [isOutdated]);
  return made;
}

function LinkField({
  address,
  isCopied,
}: {
  address: string;
  isCopied?: Promise<boolean>;
}): ReactElement {
  const ref = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState('');
  function copy(attempt?: Promise<boolean>): void {
    if (ref.current)
      void copyField(ref.current, attempt).then((is) => setOutcome(copyOutcome('link', is)));
  }
  useEffect(() => copy(isCopied), [isCopied]);
  return (
    <>
      <div className="link-row">
        <input
          ref={ref}
          type="text"
          aria-label="Share link"
          readOnly
          value={address}
          onFocus={({ target }) => target.select()}
        />
        <button onClick={() => copy()}>
          <Copy size={13} aria-hidden />
          Copy link
        </button>
      </div>
      <p className="outcome" role="status">
        {outcome}
      </p>
    </>
  );
}

function DataNote({ link, snapshot }: { link: ShareLink; snapshot: Snapshot }): ReactElement {
  const files = listNames(
    carriedFiles(snapshot).map(({ name, content }) => ({
      name: `${name} (${formatBytes(content.blob.size)})`,
    })),
  );
  if (link.data === 'none') {
    return <p className="data-note">The link names a sample, and holds none of your own data.</p>;
  }
  if (link.data === 'carried') {
    return (
      <p className="data-note carries">
        <b>This link contains your data:</b> every row and column of {files}. Anyone who has the
        link can read it. Nothing is uploaded.
      </p>
    );
  }
  return (
    <p className="data-note">
      <b>
        {link.data === 'too large' ? 'The data is too large for a link.' : 'The data is left out.'}
      </b>{' '}
      This link asks for {files}, and checks that it gets the same. Send the data along, or send a
      project file instead.
    </p>
  );
}

export default function SharePanel({
  sharing,
  onShare,
  onOutdated,
}: SharePanelProps): ReactElement {
  const { snapshot, link, problem, isCopied } = useMade(sharing, onOutdated);
  const canChoose = link?.data === 'carried' || link?.data === 'left out';
  return (
    <>
      <section className="share-section">
        {problem && <p role="alert">{problem}</p>}
        {!problem && !link && <p className="muted">Making the link…</p>}
        {link && snapshot && (
          <>
            <LinkField address={link.address} isCopied={isCopied} />
            <DataNote link={link} snapshot={snapshot} />
          </>
        )}
        {canChoose && (
          <label className="switch-row">
            <input
              type="checkbox"
              role="switch"
              checked={sharing.carriesData}
              onChange={({ target }) => onShare(target.checked)}
            />
            Put the data in the link
          </label>
        )}
      </section>
      {snapshot && <ProjectFile snapshot={snapshot} />}
      <SavedList />
    </>
  );
}
