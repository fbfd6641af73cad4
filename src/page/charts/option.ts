// ECharts is given shapes in pixels, and none of its own axes: they know no zones, round off
// microseconds and large offsets, and would be a tenth of the first load.
import type { EChartsOption } from 'echarts';
import { clamp } from '../../core/base/numbers';
import { axesOf } from './axes';
import type { Frame, Shape } from './frame';
import { shapesOf } from './shapes';
import { fractionOf, marginsOf, scaleOfLine, type PlotSpec, type Scale, type Size } from './spec';
import type { ChartTheme } from './theme';

/** Marks this many plots' widths away are out of sight, and canvases draw them badly. */
const FAR = 1e4;
const DEPTHS = { raster: 1, level: 2, links: 2, dots: 2, line: 3, bands: 4, labels: 5 } as const;

function place(scale: Scale, value: number): number {
  return clamp(fractionOf(scale, value), -FAR, FAR);
}

function frameOf(spec: PlotSpec, theme: ChartTheme, size: Size): Frame {
  const { top, right, bottom, left } = marginsOf(spec);
  const width = Math.max(1, size.width - left - right);
  const height = Math.max(1, size.height - top - bottom);
  // Rounded, so that a path's text stays short and free of exponents.
  const tidy = (pixel: number): number => Math.round(pixel * 100) / 100;
  const vertical = (scale: Scale) => (value: number) =>
    tidy(top + height * (1 - place(scale, value)));
  return {
    theme,
    left,
    top,
    width,
    height,
    x: (value) => tidy(left + width * place(spec.x, value)),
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
