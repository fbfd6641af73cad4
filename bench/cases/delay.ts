import { sequence } from '../../src/core/base/numbers';
import { randomWalk, seededNormal } from '../../src/core/base/random';
import { finish, type Work } from '../../src/core/base/work';
import { centredTerms } from '../../src/core/kernels/correlation/correlation-terms';
import { crossCorrelate } from '../../src/core/kernels/correlation/cross-correlation';
import { FftCorrelator } from '../../src/core/kernels/correlation/fft-correlator';
import { compareSubjects, Subject } from '../../src/core/kernels/lags/subject';
import { bestTime, report, slowDown } from '../measure';

/** Noisy sensors along one random walk, each 7 rows after the last, with a daily cycle of some size. */
function relatedSeries(count: number, rows: number, cycle: number = 0): Float64Array[] {
  const walk = randomWalk(rows + 7 * count, 99);
  return Array.from({ length: count }, (_, index) => {
    const noise = seededNormal(index);
    const daily = (row: number): number => cycle * Math.sin((2 * Math.PI * row) / 1440 + index);
    return walk
      .slice(7 * index, 7 * index + rows)
      .map((value, row) => value + noise() + daily(row));
  });
}

function unrelatedSeries(count: number, rows: number): Float64Array[] {
  return Array.from({ length: count }, (_, seed) => randomWalk(rows, seed));
}

function judgeEveryPair(columns: readonly Float64Array[], related: boolean): void {
  const times = sequence(columns[0].length);
  const treatment = { leavesOutBadReadings: true, removesCycles: true };
  const subjects = columns.map((values) => new Subject({ times, values }, treatment));
  const pairs = (columns.length * (columns.length - 1)) / 2;
  subjects.forEach((a, index) => {
    for (const b of subjects.slice(0, index)) {
      const { link } = finish(
        compareSubjects(a, b, { maxLag: Infinity, pairs, isMultiscale: true }),
      );
      if (Boolean(link) !== related) throw new Error('A pair was misjudged.');
    }
  });
}

/** The least that the plain peak of every pair costs: each column transformed once, and one pass over each curve. */
function plainPeaks(columns: readonly Float64Array[]): Work<number> {
  const rows = columns[0].length;
  const sums = new Float64Array(rows / 2 + 1);
  return FftCorrelator.borrow(rows, rows / 4, columns.length + 1, function* (correlator) {
    let peak = 0;
    for (const [a, column] of columns.entries()) {
      yield* correlator.transform(yield* centredTerms(column), a);
      for (let b = 0; b < a; b++) {
        yield* correlator.correlate({ a, b, scratch: columns.length }, sums);
        for (let at = 0; at < sums.length; at++)
          if (Math.abs(sums[at]) > peak) peak = Math.abs(sums[at]);
      }
    }
    return peak;
  });
}

const ROWS = 1_000_000;
const pair = relatedSeries(2, ROWS);
const xcorr = await bestTime(5, () =>
  finish(crossCorrelate(pair[0], pair[1], { maxLag: ROWS - 1, normalize: false })),
);
for (const [kind, columns, related] of [
  ['related', pair, true],
  ['related under a cycle', relatedSeries(2, ROWS, 300), true],
  ['unrelated', unrelatedSeries(2, ROWS), false],
] as const) {
  const time = await bestTime(3, () => judgeEveryPair(columns, related));
  report(slowDown(`delay, 1,000,000, ${kind}, against xcorr`, xcorr, time, 10));
}

const walks = unrelatedSeries(50, 100_000);
const plain = await bestTime(2, () => finish(plainPeaks(walks)));
for (const [kind, columns] of Object.entries({
  unrelated: walks,
  related: relatedSeries(50, 100_000),
})) {
  const time = await bestTime(2, () => judgeEveryPair(columns, columns !== walks));
  report(slowDown(`pairs, 50 × 100,000, all ${kind}, against their plain peaks`, plain, time, 3));
}
