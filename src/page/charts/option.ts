// ECharts is given shapes in pixels, and none of its own axes: they know no zones, round off
// microseconds and large offsets, and would be a tenth of the first load.
import type { EChartsOption } from 'echarts';
import { clamp } from '../../core/base/numbers';
import { axesOf } from './axes';
import type { Frame, Shape } from './frame';
import { shapesOf } from './shapes';
import { fractionsOf, marginsOf, scaleOfLine, type PlotSpec, type Scale, type Size } from './spec';
import type { ChartTheme } from './theme';

/** Marks this many plots' widths away are out of sight, and canvases draw them badly. */
const FAR = 1e4;
const DEPTHS = { raster: 1, level: 2, links: 2, dots: 2, line: 3, bands: 4, labels: 5 } as const;

function pixelsOf(scale: Scale, start: number, length: number): (value: number) => number {
  const fraction = fractionsOf(scale);
  // Rounded, so that a path's text stays short and free of exponents.
  return (value) => Math.round(100 * (start + length * clamp(fraction(value), -FAR, FAR))) / 100;
}

function frameOf(spec: PlotSpec, theme: ChartTheme, size: Size): Frame {
  const { top, right, bottom, left } = marginsOf(spec);
  const width = Math.max(1, size.width - left - right);
  const height = Math.max(1, size.height - top - bottom);
  const vertical = (scale: Scale): Frame['y'] => pixelsOf(scale, top + height, -height);
  return {
    theme,
    left,
    top,
    width,
    height,
    x: pixelsOf(spec.x, left, width),
    y: vertical(spec.y),
    yOfLine: (layer) => vertical(scaleOfLine(spec, layer)),
    rightY: vertical(spec.right ?? spec.y),
  };
}

/** The chart without its heading: the vertical axes' names and the legend go above it. */
export function plotOption(spec: PlotSpec, theme: ChartTheme, size: Size): EChartsOption {
  const frame = frameOf(spec, theme, size);
  const { left: x, top: y, width, height } = frame;
  const layers = spec.layers.toSorted((a, b) => DEPTHS[a.kind] - DEPTHS[b.kind]);
  const plotted = {
    type: 'group',
    clipPath: { type: 'rect', shape: { x, y, width, height } },
    children: layers.flatMap((layer) => shapesOf(layer, frame)),
  };
  const chart = { type: 'group', children: [...axesOf(spec, frame), plotted] } as Shape;
  return {
    animation: false,
    series: {
      type: 'custom',
      coordinateSystem: 'none',
      data: [0],
      renderItem: () => chart,
      silent: true,
    },
  };
}
