import { memo, useLayoutEffect, useRef, type ReactElement, type ReactNode } from 'react';
import { ErrorBoundary, useErrorBoundary } from 'react-error-boundary';
import { useChartGroup } from './chart-group';
import { drawPlot } from './draw';
import { init, type ECharts } from './echarts';
import { Heading } from './Heading';
import { marginsOf, type PlotSpec } from './spec';
import { useChartTheme } from './theme';
import { useSize } from './use-size';

export interface PlotProps {
  /** Keep it memoised: the chart is drawn again whenever this changes. */
  readonly spec: PlotSpec;
  /** Its share of the room, against the charts beside it. */
  readonly grow?: number;
  /** A hint or small controls, in the heading. */
  readonly aside?: ReactNode;
  /** Laid over the plotting area, for whatever follows the pointer without a redraw. */
  readonly children?: ReactNode;
}

/** The heading, and a plotting area that can still be read. */
const LEAST_HEIGHT = 86;

const Canvas = memo(function Canvas({ spec }: { spec: PlotSpec }): ReactElement {
  const ref = useRef<HTMLDivElement>(null);
  const chart = useRef<ECharts>(null);
  const size = useSize(ref);
  const group = useChartGroup();
  const theme = useChartTheme();
  const { showBoundary } = useErrorBoundary();

  useLayoutEffect(() => {
    const element = ref.current;
    return () => {
      chart.current?.dispose();
      chart.current = null;
      if (element) group.mounted.delete(element);
    };
  }, [group]);

  useLayoutEffect(() => {
    const element = ref.current;
    if (!element || size.width === 0 || size.height === 0) return;
    group.mounted.set(element, { spec, size });
    return group.drawing.add(() => {
      try {
        const drawn = (chart.current ??= init(element, null, size));
        if (drawn.getWidth() !== size.width || drawn.getHeight() !== size.height)
          drawn.resize(size);
        drawPlot(drawn, spec, theme, size);
        drawn.getZr().flush();
      } catch (error) {
        showBoundary(error);
      }
    });
  }, [group, spec, size, theme, showBoundary]);

  return <div ref={ref} className="plot-canvas" role="img" aria-label={spec.description} />;
});

export function Plot({ spec, grow = 1, aside, children }: PlotProps): ReactElement {
  const margins = marginsOf(spec);
  const fallback = (
    <p className="plot-failure">This chart could not be drawn. The table still has the result.</p>
  );
  return (
    <div
      className="plot"
      style={{
        flexGrow: grow,
        flexBasis: margins.bottom + 24,
        minHeight: margins.bottom + LEAST_HEIGHT,
      }}
    >
      <Heading spec={spec} aside={aside} />
      <div className="plot-body">
        <ErrorBoundary fallback={fallback} resetKeys={[spec]}>
          <Canvas spec={spec} />
        </ErrorBoundary>
        <div className="plot-area" style={margins}>
          {children}
        </div>
      </div>
    </div>
  );
}
