import { range } from 'd3-array';
import { seededNormal, seededRandom } from '../../base/random';

const ROWS = 4_000;
const SLOT = 400;
const LENGTH = 80;

const bell = (x: number, at: number, width: number) => Math.exp(-(((x - at) / width) ** 2));

export const SHAPES = {
  wiggle: (x) => bell(x, 0.2, 0.07) - 1.2 * bell(x, 0.45, 0.1) + 0.8 * bell(x, 0.8, 0.05),
  bump: (x) => 1.3 * bell(x, 0.5, 0.16),
  ring: (x) => 1.5 * Math.sin(28 * x) * Math.exp(-3 * x),
};

function remembering(noise, memory: number, size: number) {
  let level = 0;
  return () => (level = memory * level + size * noise());
}

/** Each gives a function of the row. */
export const BACKGROUNDS = {
  quiet: (noise) => remembering(noise, 0.98, 0.02),
  walk: (noise) => remembering(noise, 1, 0.04),
  noisy: (noise) => () => 0.22 * noise(),
  wave: () => (row) => Math.sin(row / 55),
  spiky: (noise) => () => (noise() > 2.6 ? 3 : 0),
};

/** A synthetic series with a pattern and `count` repeats of it, from half to twice as long. */
export function plantEvents({ background = 'quiet', shape = 'wiggle', count = 4, bend = 0, seed }) {
  const [random, noise] = [seededRandom(seed), seededNormal(seed + 1)];
  const level = BACKGROUNDS[background](noise);
  const values = new Float64Array(ROWS).map((_, row) => level(row) + 0.04 * noise());
  const [pattern, ...events] = range(count + 1).map((index) => {
    const length = Math.round(LENGTH * (index === 0 ? 1 : 1.9 ** (2 * random() - 1)));
    const start = ((3 * index) % (ROWS / SLOT)) * SLOT + 50 + Math.floor(150 * random());
    const [gain, lean] = [0.8 + 0.5 * random(), index === 0 ? 0 : bend * (2 * random() - 1)];
    for (const row of range(length)) {
      const x = row / (length - 1);
      values[start + row] += gain * SHAPES[shape](x + lean * Math.sin(Math.PI * x));
    }
    return { start, end: start + length - 1 };
  });
  return { values, pattern, events };
}

/** Whether two stretches share 60% of their union. */
export function isSameEvent(a, b) {
  const shared = Math.min(a.end, b.end) - Math.max(a.start, b.start) + 1;
  return shared >= 0.6 * (Math.max(a.end, b.end) - Math.min(a.start, b.start) + 1);
}
