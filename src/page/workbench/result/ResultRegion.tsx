import { Suspense, useEffect, useRef, type ReactElement } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { PixelsContext } from '../../charts/stack';
import { useSize } from '../../charts/use-size';
import { useProgress } from '../../worker/long-work';
import { FunctionView } from '../../views/views';
import { usePending } from '../../views/parts/pending';
import { Messages } from '../Messages';
import { SampleList } from '../panels/SampleList';
import { viewActions } from '../state/edits';
import { hasNothingToShow, isBusy, isCurrent, setState, useStore } from '../state/store';
import { ResultFooter } from './ResultFooter';
import { Summary } from './Summary';
import type { ShownResult } from '../../views/parts/shown';

/** The axes take about this much of a chart's width. */
const AXES_PIXELS = 72;

/** Marks a result as drawn once its charts wait for no more pictures. */
function Drawn({ result }: { result: ShownResult }): ReactElement {
  const waiting = usePending((pending) => pending.count);
  useEffect(() => {
    // Read afresh: the charts' effects have just run, and may have asked for more.
    if (usePending.getState().count === 0) setState({ drawn: result });
  }, [result, waiting]);
  // The benchmark reads this to tell when a zoom has been drawn.
  return <span hidden data-waiting={waiting} />;
}

function ResultView({ result }: { result: ShownResult }): ReactElement {
  const view = useStore((state) => state.view);
  const plan = useStore((state) => state.plan);
  const { functionName } = result.plan;
  const latest = plan?.functionName === functionName ? plan : result.plan;
  return (
    <FunctionView
      key={functionName}
      name={functionName}
      result={result}
      latest={latest}
      view={view}
      actions={viewActions}
    />
  );
}

function Charts({ result }: { result: ShownResult }): ReactElement {
  const ref = useRef<HTMLDivElement>(null);
  const { width } = useSize(ref);
  const isOutdated = useStore((state) => state.status === 'failed' || state.status === 'cancelled');
  const isAwaited = useStore((state) => !isCurrent(state));
  const isSlow = useProgress((state) => state.progress !== undefined);
  const failure = (
    <p className="plot-failure">
      The charts could not be drawn. The downloads still have the result.
    </p>
  );
  return (
    <div
      ref={ref}
      className={`charts ${isOutdated || (isAwaited && isSlow && !result.isPartial) ? 'outdated' : ''}`}
    >
      {width > 0 && (
        <PixelsContext value={Math.max(200, width - AXES_PIXELS)}>
          <Suspense>
            <ErrorBoundary fallback={failure} resetKeys={[result]}>
              <ResultView result={result} />
            </ErrorBoundary>
            <Drawn result={result} />
          </Suspense>
        </PixelsContext>
      )}
    </div>
  );
}

export function ResultRegion(): ReactElement {
  const result = useStore((state) => state.result);
  const busy = useStore(isBusy);
  const isBlank = useStore(hasNothingToShow);
  return (
    <section className="result" aria-label="Result" aria-busy={busy}>
      <Summary />
      {result ? (
        <Charts result={result} />
      ) : (
        <div className="empty-state">
          {isBlank && <Messages />}
          {isBlank && !busy && (
            <>
              <h2>Drop CSV files anywhere on this page</h2>
              <p className="muted">Or start from a question:</p>
              <SampleList />
            </>
          )}
        </div>
      )}
      <ResultFooter />
    </section>
  );
}
