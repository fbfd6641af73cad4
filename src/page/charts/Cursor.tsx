import { bisectCenter } from 'd3-array';
import type { CSSProperties, ReactElement, ReactNode } from 'react';
import { clamp } from '../../core/base/numbers';
import type { Interval } from '../../core/series/interval';
import { Swatch } from './Heading';
import { useHover } from './hover';
import { fractionOf, scaleOfLine, type LineLayer, type PlotSpec } from './spec';

export function percent(fraction: number): string {
  return `${fraction * 100}%`;
}

/** Places an element over a stretch of the view, cut off at the view's edges. */
export function stretchStyle(view: Interval, stretch: Interval): CSSProperties {
  const [from, to] = [stretch.from, stretch.to].map((end) => fractionOf(view, end));
  if (to < 0 || from > 1) return { display: 'none' };
  const left = clamp(from, 0, 1);
  return { left: percent(left), width: percent(clamp(to, 0, 1) - left) };
}

export function Tooltip({ x, children }: { x: number; children: ReactNode }): ReactElement {
  const side = x > 0.6 ? { right: percent(1 - x) } : { left: percent(x) };
  return (
    <div className="tooltip" role="tooltip" style={side}>
      {children}
    </div>
  );
}

function Readings({ spec, at }: { spec: PlotSpec; at: number }): ReactElement | null {
  const lines = spec.layers.filter(
    (layer): layer is LineLayer => layer.kind === 'line' && layer.trace.xs.length > 0,
  );
  if (lines.length === 0) return null;
  const nearest = lines.map(({ trace }) => bisectCenter(trace.xs, at));
  return (
    <Tooltip x={fractionOf(spec.x, at)}>
      <div className="muted">{spec.x.format(lines[0].trace.xs[nearest[0]])}</div>
      {lines.map((line, index) => {
        const scale = scaleOfLine(spec, line);
        const value = line.trace.ys[nearest[index]];
        return (
          <div key={index} className="tooltip-row">
            <Swatch tone={line.tone} />
            <span className="ellipsis">{line.name ?? scale.name}</span>
            <b>{Number.isNaN(value) ? 'gap' : scale.format(value)}</b>
          </div>
        );
      })}
    </Tooltip>
  );
}

interface CursorProps {
  readonly stackId: string;
  readonly spec: PlotSpec;
  /** Whether the pointer is over this chart, and not another of the stack. */
  readonly showsReadings: boolean;
}

export function Cursor({ stackId, spec, showsReadings }: CursorProps): ReactElement | null {
  const { stackId: hovered, at, span } = useHover((hover) => hover);
  if (hovered !== stackId) return null;
  return (
    <>
      {span && <div className="hover-span" style={stretchStyle(spec.x, span)} />}
      {at !== undefined && (
        <div className="cursor" style={stretchStyle(spec.x, { from: at, to: at })} />
      )}
      {at !== undefined && showsReadings && <Readings spec={spec} at={at} />}
    </>
  );
}
