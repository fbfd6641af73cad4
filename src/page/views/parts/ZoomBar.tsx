import { Maximize2, ZoomIn, ZoomOut } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { axisScale } from '../../charts/axis-scale';
import { Brush } from '../../charts/Brush';
import { startDrag } from '../../charts/drag';
import { Sparkline } from '../../charts/Sparkline';
import { valueAt } from '../../charts/spec';
import type { Stack } from '../../charts/stack';
import { shifted, zoomed } from '../../charts/zoom';
import type { LinesPicture } from '../../../core/functions/common/lines';
import type { Outcome } from '../../../core/functions/common/outcome';
import { usualLengths } from '../../../core/series/duration';
import { roundDown } from '../../../core/series/snap';
import { IconButton } from './IconButton';
import { usePicture } from './use-answer';
import type { ViewProps } from './view-props';

type WithLines = Outcome<unknown, { lines: LinesPicture }>;

interface ZoomBarProps extends Pick<ViewProps<WithLines>, 'result' | 'actions'> {
  readonly stack: Stack;
  /** False where `where` would have no effect. */
  readonly canRestrict?: boolean;
}

const OVERVIEW_PIXELS = 300;

function Overview({ result, stack }: Pick<ZoomBarProps, 'result' | 'stack'>): ReactElement {
  const { axis, span, step, viewport } = stack;
  const traces = usePicture(result, 'lines', { ...span, pixels: OVERVIEW_PIXELS }).value;
  const { from, to } = span;
  const sparkline = useMemo(
    () => traces && <Sparkline span={{ from, to }} lines={[{ trace: traces[0], tone: 'muted' }]} />,
    [traces, from, to],
  );
  return (
    <div
      className={`overview drag-area ${stack.isZoomed ? '' : 'overview-whole'}`}
      title="Drag across to zoom"
      onPointerDown={(event) =>
        startDrag(event, {
          onMove({ start, now }) {
            const [left, right] = [Math.min(start.x, now.x), Math.max(start.x, now.x)];
            stack.zoomTo({ from: valueAt(span, left), to: valueAt(span, right) });
          },
          onClick({ x }) {
            stack.zoomTo(shifted(viewport, valueAt(span, x) - valueAt(viewport, 0.5)));
          },
        })
      }
    >
      {sparkline}
      <Brush
        label="Zoom"
        tone="accent"
        scale={axisScale(axis, span, step)}
        value={viewport}
        keyStep={(viewport.to - viewport.from) / 10}
        onChange={stack.zoomTo}
      />
    </div>
  );
}

/** The overview strip, the zoom buttons, and the way from a zoom to a time range. */
export function ZoomBar({
  result,
  actions,
  stack,
  canRestrict = true,
}: ZoomBarProps): ReactElement {
  const { axis, viewport } = stack;
  const { where } = result.plan;
  const isRestricted = Number.isFinite(where.from) || Number.isFinite(where.to);

  function restrict(): void {
    // Ends within a pixel or so of the view's, which read better than the view's own.
    const pixel = (viewport.to - viewport.from) / viewport.pixels;
    const unit = usualLengths(axis, pixel / 10, 2 * pixel).at(-1) ?? 1;
    const round = (time: number): number => roundDown(axis, time + unit / 2, unit);
    actions.restrictTo({ from: round(viewport.from), to: round(viewport.to) });
  }

  return (
    <div className="zoom-bar">
      <Overview result={result} stack={stack} />
      <IconButton
        label="Zoom in"
        icon={ZoomIn}
        onClick={() => stack.zoomTo(zoomed(viewport, 0.5))}
      />
      <IconButton
        label="Zoom out"
        icon={ZoomOut}
        disabled={!stack.isZoomed}
        onClick={() => stack.zoomTo(zoomed(viewport, 2))}
      />
      <IconButton
        label="Reset zoom"
        icon={Maximize2}
        disabled={!stack.isZoomed}
        onClick={() => stack.zoomTo(stack.span)}
      />
      {isRestricted && !stack.isZoomed ? (
        <button className="restrict" onClick={() => actions.restrictTo(null)}>
          Analyse all times again
        </button>
      ) : (
        canRestrict && (
          <button className="restrict" disabled={!stack.isZoomed} onClick={restrict}>
            Analyse only what I see
          </button>
        )
      )}
    </div>
  );
}
