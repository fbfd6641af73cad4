import { deviation, range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { randomWalk, seededNormal } from '../base/random';
import { columnsCsv, TestEngine, timedCsv } from '../engine/engine-testing/test-engine';
import { EVERYTHING } from '../series/interval';
import { runAnomalies } from './anomalies/run';

async function run(values: ArrayLike<number>, query: string) {
  return (await TestEngine.of({ 'a.csv': columnsCsv({ x: values }) })).run(`select ${query}`);
}

function wave(rows: number, period: number, seed = 1) {
  const noise = seededNormal(seed);
  return new Float64Array(rows).map(
    (_, row) => Math.sin((2 * Math.PI * row) / period) + 0.05 * noise(),
  );
}

const BY_CHANCE = range(1, 5).flatMap((seed) => [
  randomWalk(2_000, seed),
  new Float64Array(2_000).map(seededNormal(seed)),
]);

describe('anomalies', () => {
  it('takes the cycle for its window, and names the odd one with its date', async () => {
    const values = wave(40 * 24, 24).fill(0, 20 * 24 + 2, 20 * 24 + 10);
    const session = await TestEngine.of({
      'a.csv': timedCsv([...values].map((x, row) => [3600 * row, x])),
    });
    const { sentence, smallPrint, columns, details } = await session.run('select anomalies(value)');
    expect(columns).toEqual(['rank', 'start', 'end', 'distance', 'nearest']);
    expect(sentence).toMatch(/^The oddest stretch of value starts on 2[01] March 2024 at/);
    expect(smallPrint).toMatch(/24 points, which is one cycle/);
    expect(details).toMatchObject({ standsOut: true, duration: 24 * 3600e6 });
  });

  it.each([
    [4, /8 points, which is 2 cycles/],
    [30, /30 points, which is one cycle/],
    [365, /36\d points, which is one cycle/],
  ])('takes a window that suits a cycle of %d points', async (period, window) => {
    expect((await run(wave(1_500, period), 'anomalies(x)')).smallPrint).toMatch(window);
  });

  it('makes no claim for noise, a random walk or exact repeats', async () => {
    const repeats = range(2_000).map((row) => 0.1 * (row % 17));
    for (const values of [...BY_CHANCE, repeats]) {
      for (const query of ['anomalies(x)', "anomalies(x, 'window'='40', 'normalize'='true')"]) {
        expect((await run(values, query)).sentence).toMatch(/^Nothing in x stands out/);
      }
    }
  });

  it('takes a high level of slow noise for chance, unless it is far beyond the others', async () => {
    const query = "anomalies(x, 'window'='24')";
    for (const seed of range(1, 9)) {
      let values = new Float64Array(2_000).map(seededNormal(seed));
      for (const memory of seed % 2 ? [0.93] : [0.9, 0.9]) {
        let level = 0;
        values = values.map((value) => (level = memory * level + value));
      }
      expect((await run(values, query)).sentence).toMatch(/^Nothing in x stands out/);
      const rise = 8 * deviation(values);
      const raised = values.map(
        (value, row) => value + rise * Math.exp(-(((row - 900) / 15) ** 2)),
      );
      expect((await run(raised, query)).sentence).toMatch(/^The oddest/);
    }
  });

  it('names a dip in a random walk, and a pulse on a flat line', async () => {
    const dipped = randomWalk(2_000, 1).map((x, row) => (row >= 700 && row < 708 ? x - 30 : x));
    for (const values of [dipped, new Float64Array(2_000).fill(5, 700, 708)]) {
      const { sentence, numbers } = await run(values, "anomalies(x, 'window'='30')");
      expect(sentence).toMatch(/^The oddest/);
      expect([numbers[0][1] <= 700, numbers[0][2] >= 707]).toEqual([true, true]);
    }
  });

  it('leaves out windows across an outage, and never lists a constant one', async () => {
    const values = wave(1_000, 20).fill(NaN, 300, 333).fill(9, 600, 680);
    const { numbers, advice } = await run(values, "anomalies(x, 'window'='20', 'k'='30')");
    expect(numbers.filter(([, start, end]) => end - start !== 19)).toEqual([]);
    expect(numbers.filter(([, start, end]) => start >= 600 && end < 680)).toEqual([]);
    expect(advice[0].text).toMatch(/^19 of the 948 windows bridge an outage/);
  });

  it.each([
    [[1, 2, 3], /it has 3 points, and two stretches of 5 points need more/],
    [new Float64Array(50), /no two separate stretches of 5 points that vary/],
  ])('says why nothing can be compared', async (values, reason) => {
    for (const name of ['anomalies', 'motifs']) {
      const { sentence, length } = await run(values, `${name}(x, 'window'='5')`);
      expect([length, sentence]).toEqual([0, expect.stringMatching(reason)]);
    }
  });

  it('gives a first answer for a long series, and says that it is one', () => {
    const values = wave(40_000, 200).fill(0, 9_020, 9_080);
    const points = { times: values.map((_, row) => row), values };
    const input = { source: { kind: 'series' }, label: 'x', axis: { kind: 'row' }, points };
    let first;
    const work = runAnomalies({
      inputs: [input],
      settings: { window: '200' },
      where: EVERYTHING,
      remember: (_stage, _key, compute) => compute(),
      publish: (soFar) => (first = soFar()),
    } as never);
    while (!first && !work.next().done);
    expect(first.advice[0].text).toMatch(/^A first answer, from the mean of every 5 rows/);
    expect(Math.abs(first.details.first.from - 8_950)).toBeLessThan(100);
  });
});

describe('motifs', () => {
  it('lists every occurrence of a shape that is hidden in a random walk', async () => {
    const values = randomWalk(3_000, 2);
    const starts = [200, 900, 1_700, 2_500];
    for (const start of starts) {
      for (const row of range(50)) values[start + row] += 25 * Math.sin(row ** 2 / 130);
    }
    const { sentence, numbers } = await run(
      values,
      "motifs(x, 'window'='50', 'k'='2', 'normalize'='true')",
    );
    expect(sentence).toMatch(/^One shape of 50 rows occurs 4 times in x/);
    const first = numbers
      .filter(([rank]) => rank === 1)
      .map(([, start]) => Math.round(start / 100) * 100);
    expect(first.sort((a, b) => a - b)).toEqual(starts);
    expect(numbers.at(-1)[0]).toBe(2);
  });

  it('makes no claim for noise or a random walk', async () => {
    for (const values of BY_CHANCE) {
      const { sentence } = await run(
        values,
        "motifs(x, 'window'='40', 'k'='1', 'normalize'='true')",
      );
      expect(sentence).toMatch(/^No shape in x stands out/);
    }
  });

  it('does not let constant windows win', async () => {
    const values = randomWalk(600, 1).fill(3, 100, 300);
    const { numbers } = await run(values, "motifs(x, 'window'='20')");
    expect(numbers.filter(([, start, end]) => start >= 100 && end < 300)).toEqual([]);
    expect(numbers.length).toBeGreaterThan(5);
  });
});
