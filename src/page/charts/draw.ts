// ECharts is given shapes in pixels, and none of its own axes: they know no zones, round off
// microseconds and large offsets, and would be a tenth of the first load. Its series are left out
// too, for setting an option takes as long as painting the shapes.
import { clamp } from '../../core/base/numbers';
import { axesOf } from './axes';
import { graphic, type ECharts } from './echarts';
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

function groupOf(shapes: readonly Shape[]): graphic.Group {
  const group = new graphic.Group({ silent: true });
  for (const shape of shapes) group.add(shape);
  return group;
}

/** The chart without its heading: the vertical axes' names and the legend go above it. */
export function drawPlot(chart: ECharts, spec: PlotSpec, theme: ChartTheme, size: Size): void {
  const frame = frameOf(spec, theme, size);
  const { left: x, top: y, width, height } = frame;
  const layers = spec.layers.toSorted((a, b) => DEPTHS[a.kind] - DEPTHS[b.kind]);
  const plotted = groupOf(layers.flatMap((layer) => shapesOf(layer, frame)));
  plotted.setClipPath(new graphic.Rect({ shape: { x, y, width, height } }));
  const renderer = chart.getZr();
  renderer.clear();
  renderer.add(groupOf([...axesOf(spec, frame), plotted]));
}
