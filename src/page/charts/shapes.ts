// Layers as ECharts' graphic elements. Many marks make one path, since each
// element costs far more than its pixels do.
import { clamp } from '../../core/base/numbers';
import { graphic, Polyline } from './echarts';
import { box, disc, path, text, type Frame, type Shape } from './frame';
import { rasterImage } from './raster';
import type {
  BandsLayer,
  DotsLayer,
  LabelsLayer,
  Layer,
  LevelLayer,
  LineLayer,
  LinksLayer,
  RasterLayer,
} from './spec';
import { colorOfTone } from './theme';

const NARROWEST_BAND = 2;
/** Bands narrower than this need a stronger colour to be seen, unless there are many. */
const SLIVER = 6;
const MANY_BANDS = 60;
const LABEL_ROOM = 15;
const GAP_MARK = 5;
/** With fewer points than this, a line shows each of them. */
const FEW_POINTS = 48;

function line(layer: LineLayer, frame: Frame): Shape {
  const { trace, tone, weight } = layer;
  const y = frame.yOfLine(layer);
  const points = new Float64Array(2 * trace.xs.length);
  for (let i = 0; i < trace.xs.length; i++) {
    points[2 * i] = frame.x(trace.xs[i]);
    points[2 * i + 1] = y(trace.ys[i]);
  }
  const isDense = !weight && trace.xs.length > frame.width;
  const style = {
    fill: 'none',
    stroke: colorOfTone(frame.theme, tone),
    lineWidth: isDense || weight === 'faint' ? 1 : weight === 'bold' ? 2.25 : 1.5,
    opacity: weight === 'faint' ? 0.5 : isDense ? 0.9 : 1,
    lineDash: weight === 'dashed' ? [5, 3] : undefined,
    lineJoin: 'bevel' as const,
  };
  // ECharts would keep a record of the path, were it not silent.
  return new Polyline({ shape: { points }, style, silent: true });
}

/** What a line alone would not show: points with no neighbour, and gaps under a pixel wide. */
function lineMarks(layer: LineLayer, frame: Frame): Shape[] {
  const { trace, tone, weight } = layer;
  const { xs, ys, gaps = [] } = trace;
  const y = frame.yOfLine(layer);
  const showsAll = xs.length < FEW_POINTS && !weight;
  const isDrawn = (i: number): boolean => i >= 0 && i < ys.length && !Number.isNaN(ys[i]);
  const dots: string[] = [];
  for (let i = 0; i < xs.length; i++) {
    if (!isDrawn(i) || (!showsAll && (isDrawn(i - 1) || isDrawn(i + 1)))) continue;
    dots.push(disc(frame.x(xs[i]), y(ys[i]), showsAll ? 2.2 : 1.4));
  }
  const color = colorOfTone(frame.theme, tone);
  const foot = frame.top + frame.height;
  const rug = weight ? [] : gaps.map((gap) => `M${frame.x(gap)} ${foot}v${-GAP_MARK}`);
  return [path(dots, { fill: color }), path(rug, { stroke: frame.theme.muted, opacity: 0.7 })];
}

function dots({ xs, ys, tone }: DotsLayer, frame: Frame): Shape[] {
  const radius = xs.length < 100 ? 3.2 : xs.length < 1_000 ? 2.2 : 1.6;
  const discs = Array.from(xs, (x, i) => disc(frame.x(x), frame.y(ys[i]), radius));
  return [path(discs, { fill: colorOfTone(frame.theme, tone), opacity: 0.55 })];
}

function bands(layer: BandsLayer, frame: Frame): Shape[] {
  const fill = colorOfTone(frame.theme, layer.tone);
  const within = (x: number): number => clamp(x, frame.left - 4, frame.left + frame.width + 4);
  const boxes: string[] = [];
  const slivers: string[] = [];
  const caps: string[] = [];
  const labelled: number[] = [];
  const labels: Shape[] = [];
  for (const { from, to, label } of layer.bands) {
    const [start, end] = [within(frame.x(from)), within(frame.x(to))];
    const width = Math.max(NARROWEST_BAND, end - start);
    const middle = (start + end) / 2;
    (width < SLIVER && layer.bands.length < MANY_BANDS ? slivers : boxes).push(
      box(middle - width / 2, frame.top, width, frame.height),
    );
    caps.push(box(middle - width / 2, frame.top, width, 3));
    if (!label || labelled.some((x) => Math.abs(x - middle) < LABEL_ROOM)) continue;
    labelled.push(middle);
    const badge = { backgroundColor: fill, padding: [2, 4, 1], borderRadius: 3, fontWeight: 600 };
    const x = clamp(middle, frame.left + 8, frame.left + frame.width - 8);
    labels.push(
      text(x, frame.top + 7, label, { ...badge, fontSize: 10, fill: frame.theme.surface }),
    );
  }
  if (layer.isVeil) {
    const all = [...boxes, ...slivers];
    return [
      path(all, { fill: frame.theme.surface, opacity: 0.55 }),
      path(all, { fill, opacity: 0.16 }),
    ];
  }
  return [
    path(boxes, { fill, opacity: 0.2 }),
    path(slivers, { fill, opacity: 0.5 }),
    path(caps, { fill }),
    ...labels,
  ];
}

function level({ from, to, tone }: LevelLayer, frame: Frame): Shape[] {
  const color = colorOfTone(frame.theme, tone);
  const [top, bottom] = [frame.y(to), frame.y(from)];
  const edges = [...new Set([top, bottom])].map((y) => `M${frame.left} ${y}h${frame.width}`);
  return [
    path([box(frame.left, top, frame.width, bottom - top)], { fill: color, opacity: 0.12 }),
    path(edges, { stroke: color, lineDash: [4, 3], opacity: from === to ? 1 : 0.5 }),
  ];
}

function links(layer: LinksLayer, frame: Frame): Shape[] {
  const segments = layer.links.map(
    ({ fromX, fromY, toX, toY }) =>
      `M${frame.x(fromX)} ${frame.y(fromY)}L${frame.x(toX)} ${frame.rightY(toY)}`,
  );
  return [path(segments, { stroke: colorOfTone(frame.theme, layer.tone), opacity: 0.4 })];
}

function raster(layer: RasterLayer, frame: Frame): Shape[] {
  const [x, y] = [frame.x(layer.x.from), frame.y(layer.y.to)];
  const size = { width: frame.x(layer.x.to) - x, height: frame.y(layer.y.from) - y };
  return [new graphic.Image({ style: { image: rasterImage(layer, frame.theme), x, y, ...size } })];
}

function labels(layer: LabelsLayer, frame: Frame): Shape[] {
  const { ink, surface, accent } = frame.theme;
  return layer.labels.flatMap((label) => {
    const [x, y] = [frame.x(label.x), frame.y(label.y)];
    if (label.style !== 'point') {
      return [text(x, y, label.text, { fill: label.style === 'plain' ? ink : surface })];
    }
    const isLate = x > frame.left + frame.width * 0.7;
    const halo = { stroke: surface, lineWidth: 3, fontWeight: 600 };
    // A marked point is a peak or a trough, so the room is on its outer side.
    const away = y < frame.top + frame.height / 2 ? -8 : 8;
    const textY = clamp(y + away, frame.top + 7, frame.top + frame.height - 7);
    return [
      path([disc(x, y, 4)], { fill: accent, stroke: surface, lineWidth: 1.5 }),
      text(x + (isLate ? -10 : 10), textY, label.text, {
        ...halo,
        fill: ink,
        align: isLate ? 'right' : 'left',
      }),
    ];
  });
}

export function shapesOf(layer: Layer, frame: Frame): Shape[] {
  switch (layer.kind) {
    case 'line':
      return [line(layer, frame), ...lineMarks(layer, frame)];
    case 'dots':
      return dots(layer, frame);
    case 'bands':
      return bands(layer, frame);
    case 'level':
      return level(layer, frame);
    case 'links':
      return links(layer, frame);
    case 'raster':
      return raster(layer, frame);
    case 'labels':
      return labels(layer, frame);
  }
}
