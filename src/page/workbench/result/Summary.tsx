import { Info } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Advice } from '../../../core/functions/common/outcome';
import { usePending } from '../../charts/chart-group';
import { viewActions } from '../../state/edits';
import { restart } from '../../state/recovery';
import { useWorkbench, useWorkbenchState } from '../../state/use-workbench';

function AdviceLine({ text, offer }: Advice): ReactElement {
  const workbench = useWorkbench();
  return (
    <p className="advice">
      <Info size={13} aria-hidden />
      <span>
        {text}{' '}
        {offer && (
          <button
            className="link"
            onClick={() => viewActions(workbench).setParameters(offer.settings)}
          >
            {offer.label}
          </button>
        )}
      </span>
    </p>
  );
}

/** The result in a sentence, and what to know about it. */
export function Summary(): ReactElement {
  const workbench = useWorkbench();
  const result = useWorkbenchState((state) => state.result);
  const status = useWorkbenchState((state) => state.status);
  const isHalted = useWorkbenchState((state) => state.isHalted);
  const missed = usePending((pending) => pending.missed);
  const isOutdated = status === 'failed' || status === 'cancelled';
  return (
    <div className="summary">
      {result && (
        <h2 className="sentence" aria-live="polite">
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
            The query was stopped before its answer.
            <button
              className="link"
              onClick={() => (isHalted ? restart(workbench) : workbench.compute())}
            >
              Run it again
            </button>
          </p>
        )}
        {!isOutdated &&
          result?.advice.map((advice) => <AdviceLine key={advice.text} {...advice} />)}
      </div>
    </div>
  );
}
