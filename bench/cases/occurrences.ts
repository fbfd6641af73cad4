import { randomWalk } from '../../src/core/base/random';
import { finish } from '../../src/core/base/work';
import { findOccurrences } from '../../src/core/kernels/occurrences/occurrences';
import { dtwDistance } from '../../src/core/kernels/warping/dtw';
import { zNormalize } from '../../src/core/kernels/warping/normalize';
import { shapeMatches } from '../../src/core/kernels/warping/shape-search';
import { stretchedTo } from '../../src/core/series/stretch';
import { bestTime, median, report, slowDown } from '../measure';

const ROWS = 1_000_000;
const PACES = [0.6, 0.8, 1, 1.3, 1.8];
const walk = randomWalk(ROWS, 1);

/** The walk, with its steps replaced by the pattern's in five places. */
function withCopies(pattern: Float64Array): Float64Array {
  const values = walk.slice();
  PACES.forEach((pace, index) => {
    const copy = stretchedTo(pattern, Math.round(pace * pattern.length));
    const start = (index + 1) * 150_000;
    const level = values[start];
    const rise = level + copy[copy.length - 1] - values[start + copy.length - 1];
    values.set(
      copy.map((value) => level + value),
      start,
    );
    for (let row = start + copy.length; row < ROWS; row++) values[row] += rise;
  });
  return values;
}

/** What the Search tab presets: the occurrences, and the exact distance of each. */
function presetSearch(values: Float64Array, pattern: Float64Array): number {
  const options = { stretch: 2, height: 5, bend: 0.1, cut: 'auto', k: Infinity } as const;
  const { listed } = finish(findOccurrences({ series: [values], patterns: [pattern], ...options }));
  for (const { start, end } of listed) {
    const match = zNormalize(stretchedTo(values.subarray(start, end + 1), pattern.length));
    finish(dtwDistance(zNormalize(pattern), match, Math.ceil(pattern.length / 10)));
  }
  return listed.length;
}

const shapeTimes: number[] = [];
for (const seed of [2, 3, 4, 5, 6]) {
  const options = { k: 10, band: 13, overlap: false };
  shapeTimes.push(
    await bestTime(3, () => finish(shapeMatches(walk, randomWalk(128, seed), options))),
  );
}

for (const length of [100, 300, 1_000, 10_000]) {
  const pattern = randomWalk(length, 7);
  const values = withCopies(pattern);
  const time = await bestTime(3, () => presetSearch(values, pattern));
  const name = `preset search, 1,000,000 × ${length.toLocaleString('en')}, against the shape search at 128`;
  const figure = slowDown(name, median(shapeTimes), time, 1);
  const listed = `${presetSearch(values, pattern)} listed, ${PACES.length} planted`;
  report({ ...figure, detail: `${figure.detail}; one thread; ${listed}` });
}
