import { Copy } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, useState, type ReactElement } from 'react';
import { toFailure } from '../../../core/engine/failure';
import { carriedFiles, type Snapshot } from '../../saved/snapshot';
import { formatBytes } from '../../../core/base/format';
import { listNames } from '../../saved/wording';
import { getState, useStore } from '../state/store';
import { copyField, copyOutcome } from './clipboard';
import { isSameWork } from '../arrivals/first-load';
import { makeLink, type ShareLink } from '../arrivals/make-link';
import { ProjectFile } from './ProjectFile';
import SavedWork from './SavedWork';
import './share.css';
import { snapshotToShare } from '../arrivals/snapshots';
import { when } from '../arrivals/when';

interface Making {
  readonly snapshot?: Snapshot;
  readonly link?: ShareLink;
  readonly problem?: string;
}

function useLink(carriesData: boolean, onOutdated: () => void): Making {
  const [making, setMaking] = useState<Making>({});
  const outdate = useEffectEvent(onOutdated);
  useEffect(() => {
    let isWanted = true;
    let stopWatching = (): void => undefined;
    async function make(): Promise<void> {
      await when((state) => state.fileTasks === 0);
      if (!isWanted) return;
      const work = getState();
      stopWatching = useStore.subscribe((state) => isSameWork(state, work) || outdate());
      const snapshot = snapshotToShare();
      setMaking((old) => ({ ...old, snapshot }));
      const link = await makeLink(snapshot, carriesData);
      if (isWanted) setMaking({ snapshot, link });
    }
    make().catch((error: unknown) => {
      if (isWanted) setMaking(({ snapshot }) => ({ snapshot, problem: toFailure(error).message }));
    });
    return () => {
      isWanted = false;
      stopWatching();
    };
  }, [carriesData]);
  return making;
}

function LinkField({ address }: { address: string }): ReactElement {
  const ref = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState('');
  const [presses, setPresses] = useState(0);
  useEffect(() => {
    if (ref.current) void copyField(ref.current).then((is) => setOutcome(copyOutcome('link', is)));
  }, [address, presses]);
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
        <button onClick={() => setPresses(presses + 1)}>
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

export default function SharePanel({ onOutdated }: { onOutdated(): void }): ReactElement {
  const [carriesData, setCarriesData] = useState(true);
  const { snapshot, link, problem } = useLink(carriesData, onOutdated);
  const canChoose = link?.data === 'carried' || link?.data === 'left out';
  return (
    <>
      <section className="share-section">
        {problem && <p role="alert">{problem}</p>}
        {!problem && !link && <p className="muted">Making the link…</p>}
        {link && snapshot && (
          <>
            <LinkField address={link.address} />
            <DataNote link={link} snapshot={snapshot} />
          </>
        )}
        {canChoose && (
          <label className="switch-row">
            <input
              type="checkbox"
              role="switch"
              checked={carriesData}
              onChange={({ target }) => setCarriesData(target.checked)}
            />
            Put the data in the link
          </label>
        )}
      </section>
      {snapshot && <ProjectFile snapshot={snapshot} />}
      <SavedWork />
    </>
  );
}
