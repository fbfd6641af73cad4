import { Info } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Advice } from '../../../core/functions/common/outcome';
import { usePending } from '../../views/parts/pending';
import { compute } from '../state/compute';
import { viewActions } from '../state/edits';
import { restart } from '../state/recovery';
import { useStore } from '../state/store';

function AdviceLine({ text, offer }: Advice): ReactElement {
  return (
    <p className="advice">
      <Info size={13} aria-hidden />
      <span>
        {text}{' '}
        {offer && (
          <button className="link" onClick={() => viewActions.setParameters(offer.settings)}>
            {offer.label}
          </button>
        )}
      </span>
    </p>
  );
}

/** The result in a sentence, and what to know about it. */
export function Summary(): ReactElement {
  const result = useStore((state) => state.result);
  const status = useStore((state) => state.status);
  const isHalted = useStore((state) => state.isHalted);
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
            <button className="link" onClick={isHalted ? restart : compute}>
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
