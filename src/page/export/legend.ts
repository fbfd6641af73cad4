import { hasGapMarks, type Layer, type PlotSpec, type Scale } from '../charts/spec';
import { colorOfTone, LIGHT } from '../charts/theme';
import { textElement, wrap, type Measure, type TextStyle } from './svg-text';

/** An axis name or a legend's entry. It is drawn from `x`, on the baseline `y`. */
interface Entry {
  readonly width: number;
  draw(x: number, y: number): string;
}

export interface Block {
  readonly svg: string;
  readonly height: number;
}

const NAME: TextStyle = { size: 12, color: LIGHT.ink, isBold: true };
const LABEL: TextStyle = { size: 12, color: LIGHT.muted };
const LINE_HEIGHT = 18;
const WIDEST_TEXT = 440;
const ENTRY_GAP = 18;
const PART_GAP = 6;
const RAMP_WIDTH = 64;

function words(text: string, style: TextStyle, measure: Measure): Entry {
  const [shown] = wrap(text, (line) => measure(line, style) <= WIDEST_TEXT, 1);
  return { width: measure(shown, style), draw: (x, y) => textElement(x, y, shown, style) };
}

function box(width: number, height: number, look: string): Entry {
  const size = `width="${width}" height="${height}"`;
  return { width, draw: (x, y) => `<rect x="${x}" y="${y - 4 - height / 2}" ${size} ${look}/>` };
}

function joined(parts: readonly Entry[], gap: number = PART_GAP): Entry {
  let width = -gap;
  const starts = parts.map((part) => {
    const start = width + gap;
    width = start + part.width;
    return Math.round(start);
  });
  return {
    width,
    draw: (x, y) => parts.map((part, index) => part.draw(x + starts[index], y)).join(''),
  };
}

function swatch(layer: Exclude<Layer, { kind: 'raster' | 'labels' }>): Entry {
  const fill = `fill="${colorOfTone(LIGHT, layer.tone)}"`;
  const dashes = joined([box(6, 2, fill), box(6, 2, fill)], 3);
  switch (layer.kind) {
    case 'line':
      return layer.weight === 'dashed' ? dashes : box(14, 2.5, fill);
    case 'dots':
      return box(8, 8, `${fill} rx="4"`);
    case 'links':
      return box(1.5, 11, fill);
    default:
      return layer.kind === 'level' && layer.from === layer.to
        ? dashes
        : box(10, 10, `${fill} opacity="0.4"`);
  }
}

/** The gradients that the legends' ramps refer to. */
export function rampDefinitions(): string {
  const gradients = Object.entries(LIGHT.ramps).map(([name, colors]) => {
    const stops = colors.map(
      (color, index) => `<stop offset="${index / (colors.length - 1)}" stop-color="${color}"/>`,
    );
    return `<linearGradient id="ramp-${name}">${stops.join('')}</linearGradient>`;
  });
  return `<defs>${gradients.join('')}</defs>`;
}

function layerEntries(layer: Layer, measure: Measure): Entry[] {
  if (layer.kind === 'raster') {
    const [low, high] = layer.ends.map((end) => words(end, LABEL, measure));
    const ramp = box(RAMP_WIDTH, 9, `fill="url(#ramp-${layer.ramp})" stroke="${LIGHT.grid}"`);
    return [joined([low, ramp, high])];
  }
  if (layer.kind === 'labels' || !layer.name) return [];
  return [joined([swatch(layer), words(layer.name, LABEL, measure)])];
}

function axisEntry({ name, tone }: Scale, measure: Measure): Entry {
  if (tone === undefined) return words(`↑ ${name}`, NAME, measure);
  const line = box(14, 2.5, `fill="${colorOfTone(LIGHT, tone)}"`);
  return joined([line, words(name, NAME, measure)]);
}

/** Explains the ticks at a chart's foot. */
function gapEntries(spec: PlotSpec, measure: Measure): Entry[] {
  const tick = box(1.5, 6, `fill="${LIGHT.muted}"`);
  return hasGapMarks(spec) ? [joined([tick, words('gap', LABEL, measure)])] : [];
}

/** The vertical axes' names, each above its axis, and the legend between them. */
export function plotHeading(spec: PlotSpec, width: number, measure: Measure): Block {
  const right = spec.right && axisEntry(spec.right, measure);
  const entries = [
    axisEntry(spec.y, measure),
    ...spec.layers.flatMap((layer) => layerEntries(layer, measure)),
    ...gapEntries(spec, measure),
  ];
  let [x, y] = [0, NAME.size];
  let room = right ? width - right.width - ENTRY_GAP : width;
  let svg = right?.draw(Math.round(width - right.width), y) ?? '';
  for (const entry of entries) {
    if (x > 0 && x + entry.width > room) [x, y, room] = [0, y + LINE_HEIGHT, width];
    svg += entry.draw(x, y);
    x += Math.round(entry.width) + ENTRY_GAP;
  }
  return { svg, height: y + LINE_HEIGHT - NAME.size };
}
