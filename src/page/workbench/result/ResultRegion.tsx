import { useEffect, useMemo, useRef, type ComponentType, type ReactElement } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { PixelsContext } from '../../charts/stack';
import { useSize } from '../../charts/use-size';
import type { ViewProps } from '../../views/parts/view-props';
import { useView } from '../../views/views';
import { Messages } from '../widgets/Messages';
import { SampleList } from '../panels/SampleList';
import { ResultFooter } from './ResultFooter';
import { Summary } from './Summary';
import type { ShownResult } from '../../views/parts/shown';
import { useChartGroup, usePending } from '../../charts/chart-group';
import { viewActions } from '../../state/edits';
import { hasNothingToShow, isBusy, isCurrent } from '../../state/state';
import { useWorkbench, useWorkbenchState } from '../../state/use-workbench';

/** The axes take about this much of a chart's width. */
const AXES_PIXELS = 72;

/** Marks a result as drawn once its charts wait for no more pictures. */
function Drawn({ result }: { result: ShownResult }): ReactElement {
  const workbench = useWorkbench();
  const charts = useChartGroup();
  const waiting = usePending((pending) => pending.count);
  useEffect(() => {
    // Read afresh: the charts' effects have just run, and may have asked for more.
    if (charts.pending.getState().count === 0) workbench.set({ drawn: result });
  }, [workbench, charts, result, waiting]);
  // The benchmark reads this to tell when a zoom has been drawn.
  return <span hidden data-waiting={waiting} />;
}

function ResultView({
  result,
  View,
}: {
  result: ShownResult;
  View: ComponentType<ViewProps>;
}): ReactElement {
  const workbench = useWorkbench();
  const actions = useMemo(() => viewActions(workbench), [workbench]);
  const view = useWorkbenchState((state) => state.view);
  const plan = useWorkbenchState((state) => state.plan);
  const { functionName } = result.plan;
  const latest = plan?.functionName === functionName ? plan : result.plan;
  return <View result={result} latest={latest} view={view} actions={actions} />;
}

function Charts({ result }: { result: ShownResult }): ReactElement {
  const ref = useRef<HTMLDivElement>(null);
  const { width } = useSize(ref);
  const View = useView(result);
  const isOutdated = useWorkbenchState(
    (state) => state.status === 'failed' || state.status === 'cancelled',
  );
  const isAwaited = useWorkbenchState((state) => !isCurrent(state));
  const isSlow = useWorkbenchState((state) => state.progress !== null);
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
      {width > 0 && View && (
        <PixelsContext key={result.plan.functionName} value={Math.max(200, width - AXES_PIXELS)}>
          <ErrorBoundary fallback={failure} resetKeys={[result]}>
            <ResultView result={result} View={View} />
          </ErrorBoundary>
          <Drawn result={result} />
        </PixelsContext>
      )}
    </div>
  );
}

export function ResultRegion(): ReactElement {
  const result = useWorkbenchState((state) => state.result);
  const busy = useWorkbenchState(isBusy);
  const isBlank = useWorkbenchState(hasNothingToShow);
  const ref = useRef<HTMLElement>(null);
  const hadFocus = useRef(false);
  // A view that opens another goes away, and would take the keyboard's focus with it.
  useEffect(() => {
    if (hadFocus.current && document.activeElement === document.body) {
      ref.current?.querySelector<HTMLElement>('.sentence')?.focus({ preventScroll: true });
    }
  }, [result?.plan.functionName]);
  return (
    <section
      ref={ref}
      onFocus={() => (hadFocus.current = true)}
      onBlur={(event) => (hadFocus.current = !event.relatedTarget)}
      className="result"
      aria-label="Result"
      aria-busy={busy}
    >
      <Summary />
      {result ? (
        <Charts result={result} />
      ) : (
        <div className="empty-state">
          {isBlank && <Messages />}
          {isBlank && !busy && (
            <>
              <h2>Drop CSV files or workbooks anywhere on this page</h2>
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
