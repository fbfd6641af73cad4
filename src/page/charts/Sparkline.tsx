import { memo, type ReactElement } from 'react';
import type { Interval } from '../../core/series/interval';
import { fractionOf, type Coordinates, type Tone } from './spec';
import { colorOfTone, useChartTheme } from './theme';
import { extentInView, padded } from './value-scale';
import { drawableSpan } from './zoom';

interface SparklineProps {
  readonly lines: readonly { readonly trace: Coordinates; readonly tone: Tone }[];
  readonly span: Interval;
}

const SIDE = 1_000;

function pathOf({ xs, ys }: Coordinates, x: Interval, y: Interval): string {
  const commands = Array.from(xs, (value, i) => {
    if (Number.isNaN(ys[i])) return '';
    const command = Number.isNaN(ys[i - 1] ?? NaN) ? 'M' : 'L';
    const across = (fractionOf(x, value) * SIDE).toFixed(1);
    return `${command}${across} ${((1 - fractionOf(y, ys[i])) * SIDE).toFixed(0)}`;
  });
  return commands.join('');
}

interface LineProps {
  readonly trace: Coordinates;
  readonly stroke: string;
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
}

/** Memoised, since a gallery is rendered at each report of progress. */
const Line = memo(function Line({
  trace,
  stroke,
  left,
  right,
  bottom,
  top,
}: LineProps): ReactElement {
  const d = pathOf(trace, { from: left, to: right }, { from: bottom, to: top });
  return <path d={d} stroke={stroke} />;
});

/** Small lines without axes, stretched to fill their box. */
export function Sparkline({ lines, span }: SparklineProps): ReactElement {
  const theme = useChartTheme();
  const x = drawableSpan(span, 1);
  const y = padded(extentInView(lines.map(({ trace }) => trace)));
  return (
    <svg
      className="sparkline"
      viewBox={`0 0 ${SIDE} ${SIDE}`}
      preserveAspectRatio="none"
      aria-hidden
    >
      {lines.map(({ trace, tone }, index) => (
        <Line
          key={index}
          trace={trace}
          left={x.from}
          right={x.to}
          bottom={y.from}
          top={y.to}
          stroke={colorOfTone(theme, tone)}
        />
      ))}
    </svg>
  );
}
