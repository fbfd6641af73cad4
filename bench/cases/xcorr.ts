import FFT from 'fft.js';
import { randomWalk } from '../../src/core/base/random';
import { finish } from '../../src/core/base/work';
import { crossCorrelate } from '../../src/core/kernels/correlation/cross-correlation';
import { moments } from '../../src/core/kernels/correlation/moments';
import { bestTime, report, slowDown, speedUp } from '../measure';

const ROWS = 1_000_000;

/** fft.js at its best: real-input transforms, typed arrays, and tables made before the clock starts. */
function withFftJs(fft: FFT, a: Float64Array, b: Float64Array): Float64Array {
  const { size } = fft;
  const padded = new Float64Array(size);
  const [x, y] = [a, b].map((values) => {
    const spectrum = new Float64Array(2 * size);
    padded.set(values);
    fft.realTransform(spectrum, padded);
    return spectrum;
  });
  for (let at = 0; at <= size; at += 2) {
    const re = x[at] * y[at] + x[at + 1] * y[at + 1];
    x[at + 1] = x[at + 1] * y[at] - x[at] * y[at + 1];
    x[at] = re;
  }
  fft.completeSpectrum(x);
  fft.inverseTransform(y, x);
  const curve = new Float64Array(2 * a.length - 1);
  for (let at = 0; at < curve.length; at++) {
    curve[at] = y[2 * ((at - a.length + 1) & (size - 1))] / a.length;
  }
  return curve;
}

function xcorr(a: Float64Array, b: Float64Array): Float64Array {
  return finish(crossCorrelate(a, b, { maxLag: a.length - 1, normalize: false }));
}

async function timeFftJs(a: Float64Array, b: Float64Array): Promise<number> {
  const fft = new FFT(2 ** Math.ceil(Math.log2(2 * a.length - 1)));
  const curve = xcorr(a, b);
  if (withFftJs(fft, a, b).some((value, at) => !(Math.abs(value - curve[at]) < 1e-6))) {
    throw new Error('The cross-correlation differs from that of fft.js.');
  }
  return bestTime(4, () => withFftJs(fft, a, b));
}

function everyPairsMoments(columns: readonly Float64Array[]): void {
  columns.forEach((first, index) => {
    for (const second of columns.slice(index + 1)) finish(moments(first, second));
  });
}

const [longA, longB] = [randomWalk(10 * ROWS, 1), randomWalk(10 * ROWS, 2)];
const [a, b] = [longA.subarray(0, ROWS), longB.subarray(0, ROWS)];

const ours = await bestTime(8, () => xcorr(a, b));
report(speedUp('xcorr, 1,000,000, against fft.js', await timeFftJs(a, b), ours, 4));
const tenfold = await bestTime(3, () => xcorr(longA, longB));
report(slowDown('xcorr, ten times the rows', ours, tenfold, 20));

const columns = Array.from({ length: 50 }, (_, seed) => randomWalk(100_000, seed));
report({
  name: 'pearson of all pairs, 50 × 100,000',
  value: await bestTime(2, () => everyPairsMoments(columns)),
  unit: 'ms',
});
