import { useEffect, useMemo, useRef, useState, type ReactElement } from 'react';
import type { Mark } from '../../core/functions/common/marks';
import type { Interval } from '../../core/series/interval';
import { Cursor } from './Cursor';
import { placeIn, startDrag, stepsForKey, type Place } from './drag';
import { useSetHover } from './hover';
import { Plot, type PlotProps } from './Plot';
import { valueAt, type PlotSpec } from './spec';
import type { Stack } from './stack';
import { shifted, zoomed } from './zoom';

interface StackPlotProps extends PlotProps {
  readonly stack: Stack;
  /** The table's rows on this chart: a hover highlights one, and a click chooses it. */
  readonly marks?: readonly Mark[];
  onChoose?(mark: Mark): void;
  onClick?(place: Place): void;
  /** Where this is given, a drag selects, and only Shift with a drag pans. */
  onSelect?(stretch: Interval, pixels: number): void;
  /** For a chart in a list that scrolls: the wheel then zooms only with Ctrl. */
  readonly letsWheelScroll?: boolean;
}

const ZOOM_PER_WHEEL_PIXEL = 1 / 280;
const PIXELS_PER_WHEEL_LINE = 32;
const MARK_REACH_PIXELS = 4;
const KEY_ZOOMS: Readonly<Record<string, number>> = { '+': 0.5, '=': 0.5, '-': 2, '0': 1e12 };

function useWheel(stack: Stack, letsScroll?: boolean): React.RefObject<HTMLDivElement | null> {
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const surface = ref.current;
    if (!surface?.parentElement) return;
    // Several events can come before the next render, and each goes on from the last.
    let view: Interval = stack.viewport;
    const area = surface.parentElement;
    function onWheel(event: WheelEvent): void {
      const isSideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
      if (letsScroll && !(event.ctrlKey || event.metaKey || event.shiftKey || isSideways)) return;
      event.preventDefault();
      const unit = event.deltaMode === 0 ? 1 : PIXELS_PER_WHEEL_LINE;
      const amount = (isSideways ? event.deltaX : event.deltaY) * unit;
      view =
        isSideways || event.shiftKey
          ? shifted(view, ((view.to - view.from) * amount) / area.clientWidth)
          : zoomed(view, Math.exp(amount * ZOOM_PER_WHEEL_PIXEL), placeIn(area, event).x);
      stack.zoomTo(view);
    }
    // React's wheel listeners are passive, and so cannot keep the page from scrolling.
    area.addEventListener('wheel', onWheel, { passive: false });
    return () => area.removeEventListener('wheel', onWheel);
  }, [stack, letsScroll]);
  return ref;
}

function withFilteredOut(spec: PlotSpec, { filteredOut: bands }: Stack): PlotSpec {
  if (!bands?.length) return spec;
  const veil = { kind: 'bands', name: 'filtered out', tone: 'muted', isVeil: true, bands } as const;
  return { ...spec, layers: [...spec.layers, veil] };
}

/** A chart that zooms, pans and shares its cursor with the others of its stack. */
export function StackPlot(props: StackPlotProps): ReactElement {
  const setHover = useSetHover();
  const { stack, marks, onChoose, onClick, onSelect, letsWheelScroll, children, ...plot } = props;
  const view = stack.viewport;
  const width = view.to - view.from;
  const surface = useWheel(stack, letsWheelScroll);
  const spec = useMemo(() => withFilteredOut(plot.spec, stack), [plot.spec, stack]);
  const [isHovered, setHovered] = useState(false);

  function markAt(at: number): Mark | undefined {
    const reach = (MARK_REACH_PIXELS * width) / view.pixels;
    return marks?.find((mark) => at >= mark.from - reach && at <= mark.to + reach);
  }

  function onPointerDown(event: React.PointerEvent): void {
    const selects = onSelect && !event.shiftKey;
    startDrag(event, {
      onMove({ start, now, pixels }) {
        if (!selects) return stack.zoomTo(shifted(view, (start.x - now.x) * width));
        const [from, to] = [start.x, now.x].sort((a, b) => a - b).map((x) => valueAt(view, x));
        onSelect({ from, to }, pixels);
      },
      onClick(place) {
        const mark = markAt(valueAt(view, place.x));
        if (mark) onChoose?.(mark);
        else onClick?.(place);
      },
    });
  }

  function onPointerMove(event: React.PointerEvent): void {
    const at = valueAt(view, placeIn(event.currentTarget, event).x);
    const mark = markAt(at);
    setHover({ stackId: stack.id, at, row: mark?.row, span: mark });
    setHovered(event.buttons === 0);
  }

  function onPointerLeave(): void {
    setHover({});
    setHovered(false);
  }

  function onKeyDown(event: React.KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey) return;
    const steps = stepsForKey(event);
    if (steps !== 0) stack.zoomTo(shifted(view, (steps * width) / 10));
    else if (event.key in KEY_ZOOMS) stack.zoomTo(zoomed(view, KEY_ZOOMS[event.key]));
  }

  return (
    <Plot {...plot} spec={spec}>
      <div
        ref={surface}
        className={`plot-surface ${onSelect ? 'selects' : ''}`}
        role="application"
        aria-label={`${plot.spec.y.name}: plus and minus zoom, arrows pan, zero shows all`}
        tabIndex={0}
        onPointerDown={onPointerDown}
        onPointerMove={onPointerMove}
        onPointerLeave={onPointerLeave}
        onDoubleClick={() => stack.zoomTo(stack.span)}
        onKeyDown={onKeyDown}
      />
      {children}
      <Cursor stackId={stack.id} spec={plot.spec} showsReadings={isHovered} />
    </Plot>
  );
}
