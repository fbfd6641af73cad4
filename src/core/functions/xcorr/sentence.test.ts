import { range } from 'd3-array';
import { expect, test } from 'vitest';
import { randomWalk, seededNormal } from '../../base/random';
import { columnsCsv, TestEngine, timedCsv } from '../../engine/engine-testing/test-engine';

async function lagOf(a, b, parameters = ", 'normalize'='true'") {
  const session = await TestEngine.of({ 't.csv': columnsCsv({ a, b }) });
  return session.run(`select xcorr(a, b${parameters})`);
}

const noise = (length, seed) => range(length).map(seededNormal(seed));
const delayed = (signal, length, lag) => [
  range(length).map((i) => signal(i - lag)),
  range(length).map(signal),
];
const offers = ({ advice }) => advice.map((each) => each.offer?.settings);

test('names the follower, whichever argument it is', async () => {
  const source = noise(600, 1);
  const [late, early] = delayed((i) => source[i + 50], 500, 7);
  expect((await lagOf(late, early)).sentence).toMatch(/^a follows b by 7 rows \(r = 1\.00\)\.$/);
  expect((await lagOf(early, late)).sentence).toMatch(/^b follows a by 7 rows/);
});

test('says when the peak is negative', async () => {
  const source = noise(600, 2);
  const [late, early] = delayed((i) => source[i + 50], 500, 3);
  expect(
    (
      await lagOf(
        late.map((value) => -value),
        early,
      )
    ).sentence,
  ).toMatch(/^a follows b by 3 rows, inversely \(r = −/);
});

test.each([600, 1000, 5000])(
  'reports a sine of %i rows, delayed by 30 of its 100, as 30',
  async (length) => {
    const { sentence } = await lagOf(
      ...delayed((i) => Math.sin((2 * Math.PI * i) / 100), length, 30),
    );
    expect(sentence).toMatch(/only a cycle of 100 rows, in which a runs 30 rows behind/);
  },
);

test('reports a noisy sine too', async () => {
  const [a, b] = delayed((i) => Math.sin((2 * Math.PI * i) / 100), 2000, 30);
  const blur = (values, seed) => noise(2000, seed).map((extra, i) => values[i] + 0.7 * extra);
  expect((await lagOf(blur(a, 3), blur(b, 4))).sentence).toMatch(
    /only a cycle of 100 rows, in which a runs (2[89]|3[0-2])(\.\d)? rows behind/,
  );
});

test('noise on a sine does not move its offset', async () => {
  const [a, b] = delayed((i) => Math.sin(i / 9), 600, 5);
  for (const seed of range(10)) {
    const blur = (values, own) => noise(600, own).map((extra, i) => values[i] + 0.3 * extra);
    const { sentence } = await lagOf(blur(a, 2 * seed), blur(b, 2 * seed + 1));
    expect(sentence).toMatch(/only a cycle .* a runs [4-6](\.\d+)? rows behind/);
  }
});

test.each([5, 20, 60])(
  'does not call a delayed smooth step of width %i simultaneous',
  async (width) => {
    const [a, b] = delayed((i) => Math.tanh((i - 480) / width), 1000, 50);
    const result = await lagOf(a, b);
    expect(result.sentence).toMatch(/^a follows b by 50 rows/);
    expect((await lagOf(a, b, ", 'normalize'='true', 'diff'='true'")).sentence).toMatch(
      /^a follows b by (4\d|50) rows/,
    );
  },
);

test('times a step whose changes from row to row are lost in noise', async () => {
  const [a, b] = delayed((i) => Math.tanh((i - 480) / 60), 1000, 50);
  const blur = (values, seed) => noise(1000, seed).map((extra, i) => values[i] + 0.05 * extra);
  const result = await lagOf(blur(a, 5), blur(b, 6));
  expect(result.sentence).toMatch(/^a follows b by (4[7-9]|5[0-3]) rows/);
});

test('finds no clear relation in unrelated noise, nor in unrelated random walks', async () => {
  const unclear = async (make) => {
    const results = await Promise.all(
      range(40).map((seed) => lagOf(make(500, 2 * seed), make(500, 2 * seed + 1))),
    );
    return results.filter(({ sentence }) => sentence.startsWith('No clear relation')).length;
  };
  expect(await unclear(noise)).toBeGreaterThanOrEqual(38);
  expect(await unclear(randomWalk)).toBeGreaterThanOrEqual(38);
});

test('a shared level moves the raw peak to 0, but neither the normalised one nor the sentence', async () => {
  const peakOf = ({ numbers }) => numbers.toSorted((x, y) => Math.abs(y[2]) - Math.abs(x[2]))[0][0];
  expect(peakOf(await lagOf([100, 101, 100, 100], [100, 100, 101, 100]))).toBe(-1);

  const source = noise(600, 7);
  const raw = await lagOf(...delayed((i) => 100 + source[i + 50], 500, 7), '');
  expect(peakOf(raw)).toBe(0);
  expect(raw.sentence).toMatch(/^a follows b by 7 rows/);
  expect(offers(raw)).toContainEqual({ normalize: 'true' });
});

test('maxLag keeps only the lags within it', async () => {
  const { numbers } = await lagOf([1, 2, 3, 9], [4, 1, 2, 3], ", 'maxLag'='1'");
  expect(numbers.map(([lag, , value]) => [lag, value])).toEqual([
    [-1, 3.5],
    [0, 9.75],
    [1, 7.25],
  ]);
});

test('a lag has no duration on uneven rows, and a step is offered', async () => {
  const session = await TestEngine.of({
    't.csv': timedCsv([0, 10, 20, 35, 45].map((at) => [at, at % 3])),
  });
  const result = await session.run("select xcorr(value, value, 'normalize'='true')");
  expect(result.cells.map(([, seconds]) => seconds).join('')).toBe('');
  expect(offers(result)).toEqual([{ step: '10s' }]);
});

test('sensors at 1 Hz and 2 Hz with a pulse at the same instant show a lag of 0 s', async () => {
  const sensor = (step) =>
    timedCsv(range(0, 120, step).map((at) => [at, Math.exp(-((at - 60) ** 2) / 8)]));
  const session = await TestEngine.of({ 'slow.csv': sensor(1), 'fast.csv': sensor(0.5) });
  const query = (more) => `select xcorr(slow.value, fast.value, 'normalize'='true'${more})`;
  expect(offers(await session.run(query('')))).toContainEqual({ step: '1s' });
  for (const step of ['1s', '500ms']) {
    expect((await session.run(query(`, 'step'='${step}'`))).sentence).toContain(
      'move at the same time',
    );
  }
});
