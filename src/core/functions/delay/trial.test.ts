import { range } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { columnsCsv, TestEngine, timedCsv } from '../../engine/engine-testing/test-engine';
import { delayed, plantSignals } from './delay-testing/plant-signals';

const ROWS = 800;
const KINDS = Object.keys(plantSignals(1).kinds);

async function run(columns, query = 'delay(a, b)') {
  return (await TestEngine.of({ 't.csv': columnsCsv(columns) })).run(`select ${query}`);
}

const findingOf = async (columns, query) => (await run(columns, query)).details.finding;

test.each(KINDS)('finds a planted delay in %s', async (kind) => {
  for (const seed of range(1, 5)) {
    const { kinds, noisy } = plantSignals(seed);
    const lag = 11 * seed;
    const { a, b } = delayed(kinds[kind](ROWS + lag), lag);
    const found = await findingOf({ a: noisy(a, 0.2), b: noisy(b, 0.1) });
    expect(found.relation).toBe('clear');
    expect(found.delay).toBeCloseTo(lag, 0);
  }
});

test('no function claims a relation for more than 5% of unrelated pairs', async () => {
  const claims = { delay: 0, pearson: 0, xcorr: 0 };
  const seeds = range(1, 8);
  for (const kind of KINDS) {
    for (const seed of seeds) {
      const make = plantSignals(seed).kinds[kind];
      const session = await TestEngine.of({
        't.csv': columnsCsv({ a: make(ROWS), b: make(ROWS) }),
      });
      for (const name of Object.keys(claims)) {
        const { sentence } = await session.run(`select ${name}(a, b)`);
        if (/follows|same time|weakly|moderately|strongly/.test(sentence)) claims[name]++;
      }
    }
  }
  expect(Math.max(...Object.values(claims))).toBeLessThanOrEqual(
    0.05 * KINDS.length * seeds.length,
  );
}, 60_000);

test('the range holds a delay of part of a row nine times in ten, and is narrow', async () => {
  let held = 0;
  for (const seed of range(1, 31)) {
    const { slow, noisy } = plantSignals(seed);
    const { a, b } = delayed(slow(4000 + seed, 0.99), seed);
    const logged = (values) =>
      noisy(
        values.filter((_, row) => row % 10 === 0),
        0.3,
      );
    const { least, most } = await findingOf({ a: logged(a), b: logged(b) });
    if (least <= seed / 10 && seed / 10 <= most) held++;
    expect(most - least).toBeLessThan(1);
  }
  expect(held).toBeGreaterThanOrEqual(27);
});

describe('a delay', () => {
  const { slow, noisy } = plantSignals(7);
  const signal = slow(2100);
  const lagged = (lagAt) => ({
    a: noisy(
      range(2000).map((row) => signal[100 + row - lagAt(row)]),
      0.3,
    ),
    b: signal.slice(100),
  });
  const steady = lagged(() => 20);

  test('changes only its sign when the series change places', async () => {
    const [ahead, behind] = [await run(steady), await run(steady, 'delay(b, a)')];
    const [, delay, least, most] = ahead.numbers[0];
    expect(behind.numbers[0].slice(1, 4)).toEqual([-delay, -most, -least]);
    expect(behind.sentence).toBe(ahead.sentence);
  });

  test('that jumps is given with its two values and the row of the jump', async () => {
    const { sentence, details } = await run(lagged((row) => (row < 1234 ? 5 : 65)));
    expect(sentence).toMatch(
      /^a follows b by a delay that jumps from 5 rows to 65 rows at about row/,
    );
    expect(Math.abs(details.finding.variation.start - 1200)).toBeLessThan(60);
  });

  test('is sought only within maxLag', async () => {
    expect((await findingOf(steady, "delay(a, b, 'maxLag'='25')")).delay).toBe(20);
    expect(
      (
        await findingOf(
          lagged(() => 90),
          "delay(a, b, 'maxLag'='25')",
        )
      ).relation,
    ).toBe('none');
  });

  test('is found between two uneven clocks, and within a duration', async () => {
    const log = (step, lag, name) =>
      timedCsv(
        range(100, 2000, step)
          .filter((at) => at % 13 > 0)
          .map((at) => [at, signal[at - lag]]),
        name,
      );
    const session = await TestEngine.of({ 'one.csv': log(2, 90, 'a'), 'two.csv': log(3, 0, 'b') });
    const within = async (limit) =>
      (await session.run(`select delay(a, b, 'maxLag'='${limit}')`)).details.finding;
    expect(Math.abs((await within('2m')).delay - 90)).toBeLessThan(1);
    expect((await within('30s')).relation).toBe('none');
  });

  test('has a peak outside the band that is drawn, exactly if it is named', async () => {
    for (const columns of [steady, { a: slow(2000), b: slow(2000) }]) {
      const { picture, details } = await run(columns);
      const { r, needed } = await picture('curve', { ...details.delays, pixels: 800 });
      expect(r.some((value, at) => Math.abs(value) > needed[at])).toBe(columns === steady);
    }
  });

  test('is found in a long record, in any units', async () => {
    const { a, b } = delayed(slow(40_003, 0.5), 3);
    const columns = {
      a: noisy(a, 1).map((value) => 1e200 * value),
      b: b.map((value) => 1e-200 * value),
    };
    expect(await findingOf(columns)).toMatchObject({
      relation: 'clear',
      delay: 3,
      rows: 40_000 - 3,
    });
  });
});

test.each([
  [Array(50).fill(1.5), 'a is constant'],
  [Array(50).fill(NaN), 'a has no values'],
  [[1.5, 2.5, 0.5], 'a has too few rows'],
])('says why there is no delay, and names none', async (a, reason) => {
  const { sentence, cells } = await run({ a, b: plantSignals(1).slow(a.length) });
  expect(sentence).toContain(reason);
  expect(cells[0].slice(0, 4)).toEqual(['none', '', '', '']);
});

test('pairs lists each pair’s delay row, findings first, though chance has the higher r', async () => {
  const { kinds, slow, noisy } = plantSignals(3);
  const { a, b } = delayed(slow(ROWS + 9), 9);
  const trend = () => kinds['random walk'](ROWS).map((value, row) => value + row);
  const columns = { early: b, up: trend(), late: noisy(a, 1), along: trend() };
  const { cells, details } = await run(columns, 'pairs(*)');
  expect(cells[0]).toEqual([
    'late',
    'early',
    ...(await run(columns, 'delay(late, early)')).cells[0],
  ]);
  expect(cells.map((row) => row[2])).toEqual(['clear', ...Array(5).fill('none')]);
  expect(details.related.map(({ claim }) => claim)).toEqual(['late follows early by 9 rows']);
  expect(details.fits[2]).toBe(Number(cells[0][7]));
});

test('pairs allows for their number', async () => {
  const { kinds } = plantSignals(4);
  const columns = Object.fromEntries(
    range(24).map((index) => [`s${index}`, kinds['random walk'](300)]),
  );
  expect((await run(columns, 'pairs(*)')).sentence).toBe(
    'No clear relation in any of the 276 pairs.',
  );
});

describe.each([0, 0.004])('one step in each series, with noise of %d', (noise) => {
  const { noisy, slow } = plantSignals(5);
  const stepAt = (at) =>
    noisy(
      range(ROWS).map((row) => Number(row > at)),
      noise,
    );

  test('gives a delay with its proviso, unless the steps lie far apart', async () => {
    expect((await run({ a: stepAt(360), b: stepAt(300) })).sentence).toMatch(
      /^a follows b by 60(\.\d+)? rows, if the one step in each is the same event/,
    );
    expect((await findingOf({ a: stepAt(600), b: stepAt(200) })).relation).toBe('none');
  });

  test('is no finding among many such series', async () => {
    const columns = Object.fromEntries(range(6).map((at) => [`s${at}`, stepAt(250 + 60 * at)]));
    expect((await run(columns, 'pairs(*)')).sentence).toMatch(/^No clear relation/);
  });

  test('needs no proviso where the small changes agree too', async () => {
    const ripples = slow(ROWS + 60, 0.5).map((value) => value / 100);
    const a = stepAt(360).map((value, row) => value + ripples[row]);
    const b = stepAt(300).map((value, row) => value + ripples[row + 60]);
    expect((await run({ a, b })).sentence).toMatch(/^a follows b by 60 rows \(/);
  });
});

test('one pulse in each series is as doubtful as one step', async () => {
  const pulseAt = (at) => range(ROWS).map((row) => Number(row >= at && row < at + 3));
  expect((await run({ a: pulseAt(360), b: pulseAt(300) })).sentence).toMatch(
    /^a follows b by 60 rows, if the one pulse in each is the same event/,
  );
  expect((await findingOf({ a: pulseAt(600), b: pulseAt(200) })).relation).toBe('none');
});
