import { range } from 'd3-array';
import { expect, test } from 'vitest';
import { randomWalk, seededNormal, seededRandom } from '../../base/random';
import { open } from '../../index';

const ROWS = 3_000;
const START = Date.UTC(2024, 2, 1);

/** Synthetic noise with a memory of some ten rows. */
function slow(seed, length = ROWS) {
  const normal = seededNormal(seed);
  let level = 0;
  return range(length).map(() => (level = 0.9 * level + normal()));
}

/** The findings of a file with a row an hour. */
async function findingsOf(columns, keeps = (row) => row >= 0) {
  const values = Object.values(columns);
  const lines = range(ROWS)
    .filter(keeps)
    .map((row) =>
      [
        new Date(START + row * 3_600_000).toISOString(),
        ...values.map((column) => column[row]),
      ].join(),
    );
  const content = [['time', ...Object.keys(columns)].join(), ...lines].join('\n');
  const { rows } = await (await open([{ name: 't.csv', content }])).query('select findings(*)');
  return Array.from(rows, ({ finding }) => finding);
}

test('each planted thing is named, and nothing else is', async () => {
  const source = slow(1, ROWS + 7);
  const found = await findingsOf(
    {
      record: range(ROWS),
      inlet: source.slice(7),
      outlet: source,
      sun: slow(2).map(
        (x, row) =>
          x +
          9 * Math.sin((2 * Math.PI * row) / 24) +
          (row >= 1_200 && row < 1_224 ? 25 * Math.sin((Math.PI * (row - 1_200)) / 24) : 0),
      ),
      idle: slow(3),
    },
    (row) => row <= 2_400 || row >= 2_448,
  );
  expect(found).toEqual([
    'outlet follows inlet by 7 h.',
    expect.stringMatching(/^The oddest stretch of sun starts on (19|20) April 2024/),
    'sun has a cycle of 1 day.',
    'Nothing was logged for 2 days, starting on 9 June 2024 at 00:00.',
  ]);
});

test('fault codes, a stuck sensor and a glitch are called what they are', async () => {
  const found = await findingsOf({
    coded: slow(4).map((x, row) => (row % 500 === 9 ? -200 : x)),
    stuck: slow(5).fill(0.25, 240, 313),
    leaping: slow(6).with(48, 90),
  });
  expect(found).toEqual([
    'coded reads −200 in 6 rows, which looks like a fault code.',
    'stuck is stuck at 0.25 for 3 days, starting on 11 March 2024 at 00:00.',
    'leaping jumps to 90 and straight back on 3 March 2024 at 00:00.',
  ]);
});

test('rows by day only, or at random, are no outages', async () => {
  const random = seededRandom(1);
  expect(await findingsOf({ a: slow(7) }, (row) => row % 24 < 10)).toEqual([]);
  expect(await findingsOf({ a: slow(8) }, () => random() < 0.2)).toEqual([]);
});

test('files of six unrelated walks, or noises, seldom get any finding', async () => {
  let claims = 0;
  for (const seed of range(20)) {
    const make = (at) => (seed % 2 ? randomWalk(ROWS, 10 * seed + at) : slow(10 * seed + at));
    const found = await findingsOf(Object.fromEntries(range(6).map((at) => [`s${at}`, make(at)])));
    claims += Math.sign(found.length);
  }
  expect(claims).toBeLessThanOrEqual(1);
});
