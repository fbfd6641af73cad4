import { clamp } from '../../core/base/numbers';
import { remembered } from '../../core/base/remembered';
import type { RasterLayer } from './spec';
import type { ChartTheme } from './theme';

const SHADES = 256;
/** A small raster is enlarged to about this size, or the browser would blur its cells. */
const SHARP_PIXELS = 480;
/** With this many cells each way, no blur shows. */
const FINE_CELLS = 200;

const painted = new WeakMap<Float32Array, { theme: ChartTheme; canvas: HTMLCanvasElement }>();
const rampShades = new WeakMap<readonly string[], Uint32Array>();

function canvasOf(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('the browser gave no canvas to draw on');
  return context;
}

function channelsOf(hex: string): number[] {
  return [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
}

/** Computed, not read back from a canvas: browsers that resist fingerprinting return noise. */
function shadesOf(stops: readonly string[]): Uint32Array {
  const colors = stops.map(channelsOf);
  const bytes = new Uint8ClampedArray(SHADES * 4);
  for (let shade = 0; shade < SHADES; shade++) {
    const place = (shade / (SHADES - 1)) * (colors.length - 1);
    const [below, above] = [colors[Math.floor(place)], colors[Math.ceil(place)]];
    const mixed = below.map((value, channel) => value + (above[channel] - value) * (place % 1));
    bytes.set([...mixed, 255], shade * 4);
  }
  return new Uint32Array(bytes.buffer);
}

function paint({ raster, ramp, position }: RasterLayer, theme: ChartTheme): HTMLCanvasElement {
  const { columns, rows, cells } = raster;
  const stops = theme.ramps[ramp];
  const shades = remembered(rampShades, stops, () => shadesOf(stops));
  const image = new ImageData(columns, rows);
  const pixels = new Uint32Array(image.data.buffer);
  for (let row = 0, cell = 0; row < rows; row++) {
    const left = (rows - 1 - row) * columns;
    for (let column = 0; column < columns; column++, cell++) {
      if (Number.isNaN(cells[cell])) continue;
      const place = clamp(position(cells[cell]) || 0, 0, 1);
      pixels[left + column] = shades[Math.floor(place * (SHADES - 1) + 0.5)];
    }
  }
  const small = canvasOf(columns, rows);
  small.putImageData(image, 0, 0);
  if (Math.min(columns, rows) >= FINE_CELLS) return small.canvas;

  const enlarged = (count: number): number => count * Math.ceil(SHARP_PIXELS / count);
  const large = canvasOf(enlarged(columns), enlarged(rows));
  large.imageSmoothingEnabled = false;
  large.drawImage(small.canvas, 0, 0, large.canvas.width, large.canvas.height);
  return large.canvas;
}

/** One image for the whole raster, painted once: a heat map of separate cells would be slow. */
export function rasterImage(layer: RasterLayer, theme: ChartTheme): HTMLCanvasElement {
  let known = painted.get(layer.raster.cells);
  if (known?.theme !== theme) {
    known = { theme, canvas: paint(layer, theme) };
    painted.set(layer.raster.cells, known);
  }
  return known.canvas;
}
