import fc from 'fast-check';
import { randomWalk } from '../../base/random';
import type { Work } from '../../base/work';
import type { Span } from '../warping/match';

export const floats = (...values: number[]): Float64Array => Float64Array.from(values);

/** Small integers, alone and in plateaus: sums are exact, and ties are everywhere. */
export function tyingSeries(minLength: number, maxLength: number): fc.Arbitrary<Float64Array> {
  const runs = (longest: number) =>
    fc.array(fc.tuple(fc.integer({ min: 0, max: 3 }), fc.integer({ min: 1, max: longest })), {
      minLength,
      maxLength,
      size: 'max',
    });
  return fc
    .tuple(fc.oneof(runs(1), runs(25)), fc.integer({ min: minLength, max: maxLength }))
    .map(([list, length]) => {
      const values = list.flatMap(([value, count]) => Array<number>(count).fill(value));
      return Float64Array.from(values.slice(0, length));
    });
}

export function walkSeries(minLength: number, maxLength: number): fc.Arbitrary<Float64Array> {
  return fc
    .tuple(fc.integer({ min: minLength, max: maxLength }), fc.nat())
    .map(([length, seed]) => randomWalk(length + 1, seed).slice(1));
}

export function anySeries(minLength: number, maxLength: number): fc.Arbitrary<Float64Array> {
  return fc.oneof(tyingSeries(minLength, maxLength), walkSeries(minLength, maxLength));
}

const disguises = fc.constantFrom<(value: number, index: number) => number>(
  (value) => value,
  (value) => value * 1e-6,
  (value) => value + 1e9,
  (value) => value * 1e-6 + 1e9,
  (value, index) => (index % 37 === 5 ? 1e12 : value),
  (value, index) => (index % 50 < 25 ? value * 1e-9 : value + 1e6),
  (value) => value * 1e-22,
  (value) => value * 1e-42,
  (value) => value * 1e-160,
  (value) => value * 1e37,
  (value) => value * 1e200,
);

/** Series at levels and scales that strain normalising, also within one window. */
export function disguised(series: fc.Arbitrary<Float64Array>): fc.Arbitrary<Float64Array> {
  return fc.tuple(series, disguises).map(([values, disguise]) => values.map(disguise));
}

/** A target, and in half of the cases a span of it to leave out. */
export function withExclusion(
  series: fc.Arbitrary<Float64Array>,
): fc.Arbitrary<{ target: Float64Array; excluded?: Span }> {
  return fc.tuple(series, fc.boolean(), fc.nat(), fc.nat(12)).map(([target, wanted, at, extra]) => {
    if (!wanted || target.length === 0) return { target };
    const start = at % target.length;
    return { target, excluded: { start, end: Math.min(target.length - 1, start + extra) } };
  });
}

/** Runs jobs in turns, a slice of each at a time, and keeps the progress that each reports. */
export function interleave<T>(jobs: Work<T>[]): { result: T; progress: number[] }[] {
  const runs = jobs.map((job) => ({ job, step: job.next(), progress: [] as number[] }));
  while (runs.some(({ step }) => !step.done)) {
    for (const run of runs) {
      if (run.step.done) continue;
      run.progress.push(run.step.value);
      run.step = run.job.next();
    }
  }
  return runs.map(({ step, progress }) => ({ result: step.value as T, progress }));
}
