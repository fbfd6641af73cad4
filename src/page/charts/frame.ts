import { graphic } from './echarts';
import type { LineLayer } from './spec';
import { FONT, type ChartTheme } from './theme';

export type Shape = Parameters<graphic.Group['add']>[0];

/** The plotting area's edges, and the pixel of a value on each scale. */
export interface Frame {
  readonly theme: ChartTheme;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  x(value: number): number;
  y(value: number): number;
  rightY(value: number): number;
  yOfLine(layer: LineLayer): (value: number) => number;
}

export function path(parts: readonly string[], style: object): Shape {
  // The types demand a box to fit the path into, but it is optional.
  return graphic.makePath(
    parts.join(''),
    { style: { fill: 'none', ...style } },
    undefined as never,
  );
}

/** For filling only. Closing each of many boxes takes Chromium quadratic time. */
export function box(x: number, y: number, width: number, height: number): string {
  return `M${x} ${y}h${width}v${height}h${-width}`;
}

export function disc(x: number, y: number, radius: number): string {
  const arc = `a${radius} ${radius} 0 1 0`;
  return `M${x - radius} ${y}${arc} ${2 * radius} 0${arc} ${-2 * radius} 0`;
}

export function text(x: number, y: number, content: string, style: object): Shape {
  const font = {
    fontFamily: FONT,
    fontSize: 11,
    align: 'center',
    verticalAlign: 'middle',
  } as const;
  return new graphic.Text({ style: { x, y, text: content, ...font, ...style } });
}
