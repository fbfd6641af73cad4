import { path, text, type Frame, type Shape } from './frame';
import { fractionOf, type PlotSpec, type Scale } from './spec';

interface PlacedTick {
  readonly at: number;
  readonly label: string;
}

const GAP = 6;
const NAME_GAP = 29;
/** The room that a label takes, at 11 px. */
const LINE_PIXELS = 11;
const LETTER_PIXELS = 6.4;

function placed(scale: Scale, pixels: number, pixelOf: (value: number) => number): PlacedTick[] {
  return scale
    .ticks(pixels)
    .filter(({ value }) => fractionOf(scale, value) >= 0 && fractionOf(scale, value) <= 1)
    .map(({ value, label }) => ({ at: pixelOf(value), label }));
}

/** Leaves out each label that would touch the one before it. */
function apart(ticks: readonly PlacedTick[], sizeOf: (tick: PlacedTick) => number): PlacedTick[] {
  const kept: PlacedTick[] = [];
  for (const tick of ticks) {
    const last = kept.at(-1);
    if (!last || Math.abs(tick.at - last.at) >= (sizeOf(tick) + sizeOf(last)) / 2) kept.push(tick);
  }
  return kept;
}

/** The grid, the ticks' labels, and the horizontal axis' name. */
export function axesOf(spec: PlotSpec, frame: Frame): Shape[] {
  const { left, top, width, height, theme } = frame;
  const across = placed(spec.x, width, frame.x);
  const up = placed(spec.y, height, frame.y);
  const right = spec.right ? placed(spec.right, height, frame.rightY) : [];
  const sharp = (pixel: number): number => Math.floor(pixel) + 0.5;
  const grid = [
    ...across.map(({ at }) => `M${sharp(at)} ${top}v${height}`),
    ...up.map(({ at }) => `M${left} ${sharp(at)}h${width}`),
  ];
  const showsGrid = !spec.layers.some((layer) => layer.kind === 'raster' && layer.raster.rows < 60);

  const fill = theme.muted;
  const beside = (ticks: PlacedTick[], x: number, align: string): Shape[] =>
    apart(ticks, () => LINE_PIXELS).map(({ at, label }) => text(x, at, label, { fill, align }));
  const foot = top + height;
  const below = [
    ...apart(across, ({ label }) => (label.length + 0.5) * LETTER_PIXELS).map(({ at, label }) =>
      text(at, foot + GAP, label, { fill, verticalAlign: 'top' }),
    ),
    text(left + width / 2, foot + NAME_GAP, spec.x.name, { fill, width, overflow: 'truncate' }),
  ];
  return [
    path(showsGrid ? grid : [], { stroke: theme.grid }),
    ...beside(up, left - GAP, 'right'),
    ...beside(right, left + width + GAP, 'left'),
    ...(spec.hidesX ? [] : below),
  ];
}
