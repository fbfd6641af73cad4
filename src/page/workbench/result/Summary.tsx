import { Info } from 'lucide-react';
import type { ReactElement } from 'react';
import { describeWait } from '../../../core/series/duration';
import { usePending } from '../../charts/chart-group';
import { transformHints } from '../../presets/transforms';
import { setDraft } from '../../state/analysis';
import { viewActions } from '../../state/edits';
import { restart } from '../../state/recovery';
import { useWorkbench, useWorkbenchState } from '../../state/use-workbench';

function AdviceLine({
  text,
  label,
  onAccept,
}: {
  text: string;
  label?: string;
  onAccept(): void;
}): ReactElement {
  return (
    <p className="advice">
      <Info size={13} aria-hidden />
      <span>
        {text}{' '}
        {label && (
          <button className="link" onClick={onAccept}>
            {label}
          </button>
        )}
      </span>
    </p>
  );
}

function Hints(): ReactElement {
  const workbench = useWorkbench();
  const draft = useWorkbenchState((state) => state.draft);
  const hints = draft ? transformHints(draft) : [];
  return (
    <>
      {hints.map(({ text, label, edited }) => (
        <AdviceLine
          key={text}
          text={text}
          label={label}
          onAccept={() => setDraft(workbench, edited)}
        />
      ))}
    </>
  );
}

/** The result in a sentence, and what to know about it. */
export function Summary(): ReactElement {
  const workbench = useWorkbench();
  const result = useWorkbenchState((state) => state.result);
  const status = useWorkbenchState((state) => state.status);
  const isHalted = useWorkbenchState((state) => state.isHalted);
  const wouldTake = useWorkbenchState((state) => state.wouldTakeSeconds);
  const missed = usePending((pending) => pending.missed);
  const isOutdated = status === 'failed' || status === 'cancelled';
  return (
    <div className="summary">
      {result && (
        <h2 className="sentence" aria-live="polite" tabIndex={-1}>
          {isOutdated && <span className="badge">Outdated</span>}
          {result.sentence}
          {isOutdated && result.isPartial && ' The work stopped before its end.'}
        </h2>
      )}
      {result?.smallPrint && <p className="small-print">{result.smallPrint}</p>}
      {missed && missed.resultId === result?.id && (
        <p className="message message-error" role="alert">
          A chart could not be made. {missed.failure.message}
        </p>
      )}
      <div role="status">
        {status === 'cancelled' && (
          <p className="advice">
            {wouldTake === null
              ? 'The query was stopped before its answer.'
              : `This would take about ${describeWait(wouldTake)}. A longer step or a time range makes it quicker.`}
            <button
              className="link"
              onClick={() => (isHalted ? restart(workbench) : workbench.compute())}
            >
              {wouldTake === null ? 'Run it again' : 'Run it anyway'}
            </button>
          </p>
        )}
        {!isOutdated &&
          result?.advice.map(({ text, offer }) => (
            <AdviceLine
              key={text}
              text={text}
              label={offer?.label}
              onAccept={() => viewActions(workbench).setParameters(offer?.settings ?? {})}
            />
          ))}
        {!isOutdated && result && <Hints />}
      </div>
    </div>
  );
}
