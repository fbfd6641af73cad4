// ECharts is given fractions from 0 to 1 on every axis, and ready-made ticks. Its own scales know
// no zones, and round off microseconds and large offsets.
import type {
  CustomSeriesOption,
  CustomSeriesRenderItemReturn,
  EChartsOption,
  LineSeriesOption,
  XAXisComponentOption,
  YAXisComponentOption,
} from 'echarts';
import { clamp } from '../../core/base/numbers';
import { shapesOf, type Frame } from './shapes';
import {
  fractionOf,
  marginsOf,
  scaleOfLine,
  type Layer,
  type LineLayer,
  type PlotSpec,
  type Scale,
  type Size,
} from './spec';
import { colorOfTone, FONT, type ChartTheme } from './theme';

/** Marks this many plots' widths away are out of sight, and canvases draw them badly. */
const FAR = 1e4;
const DEPTHS = { raster: 1, level: 2, links: 2, dots: 2, line: 3, bands: 4, labels: 5 } as const;

function place(scale: Scale, value: number): number {
  return clamp(fractionOf(scale, value), -FAR, FAR);
}

function axisOption(
  scale: Scale,
  pixels: number,
  theme: ChartTheme,
  { showsLabels, showsGrid }: { showsLabels: boolean; showsGrid: boolean },
): XAXisComponentOption & YAXisComponentOption {
  const ticks = scale
    .ticks(pixels)
    .map(({ value, label }) => ({ at: fractionOf(scale, value), label }))
    .filter(({ at }) => at >= 0 && at <= 1);
  const customValues = ticks.map(({ at }) => at);
  return {
    type: 'value',
    min: 0,
    max: 1,
    axisLine: { show: false },
    axisTick: { show: false, customValues },
    splitLine: { show: showsGrid && ticks.length > 0, lineStyle: { color: theme.grid } },
    axisLabel: {
      show: showsLabels && ticks.length > 0,
      customValues,
      formatter: (value: number) => ticks.find(({ at }) => at === value)?.label ?? '',
      color: theme.muted,
      fontSize: 11,
      margin: 6,
      hideOverlap: true,
    },
  };
}

function lineSeries(layer: LineLayer, spec: PlotSpec, frame: Frame): LineSeriesOption {
  const { xs, ys } = layer.trace;
  const scale = scaleOfLine(spec, layer);
  const data = new Float64Array(2 * xs.length);
  for (let i = 0; i < xs.length; i++) {
    data[2 * i] = place(spec.x, xs[i]);
    data[2 * i + 1] = place(scale, ys[i]);
  }
  const isDense = !layer.weight && xs.length > frame.width;
  return {
    type: 'line',
    dimensions: ['x', 'y'],
    data: data as unknown as LineSeriesOption['data'],
    showSymbol: false,
    silent: true,
    emphasis: { disabled: true },
    z: DEPTHS.line,
    lineStyle: {
      color: colorOfTone(frame.theme, layer.tone),
      width: isDense || layer.weight === 'faint' ? 1 : layer.weight === 'bold' ? 2.25 : 1.5,
      opacity: layer.weight === 'faint' ? 0.5 : isDense ? 0.9 : 1,
      type: layer.weight === 'dashed' ? [5, 3] : 'solid',
      join: 'bevel',
    },
  };
}

function shapeSeries(layer: Layer, frame: Frame): CustomSeriesOption {
  const group = { type: 'group', children: shapesOf(layer, frame) };
  return {
    type: 'custom',
    data: [[0, 0]],
    renderItem: () => group as CustomSeriesRenderItemReturn,
    clip: true,
    silent: true,
    z: DEPTHS[layer.kind],
  };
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
  const showsGrid = !spec.layers.some((layer) => layer.kind === 'raster' && layer.raster.rows < 60);
  const rightAxes = spec.right
    ? [axisOption(spec.right, frame.height, theme, { showsLabels: true, showsGrid: false })]
    : [];
  return {
    animation: false,
    textStyle: { fontFamily: FONT },
    grid: { ...marginsOf(spec), outerBoundsMode: 'none' },
    xAxis: {
      ...axisOption(spec.x, frame.width, theme, { showsLabels: !spec.hidesX, showsGrid }),
      name: spec.hidesX ? '' : spec.x.name,
      nameLocation: 'middle',
      nameGap: 23,
      nameMoveOverlap: false,
      nameTruncate: { maxWidth: frame.width },
      nameTextStyle: { color: theme.muted, fontSize: 11 },
    },
    yAxis: [
      axisOption(spec.y, frame.height, theme, { showsLabels: true, showsGrid }),
      ...rightAxes,
    ],
    series: spec.layers.flatMap((layer) =>
      layer.kind === 'line'
        ? [lineSeries(layer, spec, frame), shapeSeries(layer, frame)]
        : [shapeSeries(layer, frame)],
    ),
  };
}
