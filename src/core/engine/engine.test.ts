import { expect, test, vi } from 'vitest';
import { randomWalk } from '../base/random';
import { javaDouble } from '../functions/common/iotdb';
import { toPlan } from '../functions/to-plan';
import { symmetryScores } from '../kernels/symmetry/symmetry';
import { toFailure } from './failure';
import { columnsCsv, TestEngine } from './engine-testing/test-engine';

vi.mock('../kernels/symmetry/symmetry', { spy: true });

const walks = (length) =>
  columnsCsv({ a: randomWalk(length, 1), b: randomWalk(length, 2), c: randomWalk(length, 3) });

test('long work reports progress, lets other requests in, and can be cancelled', async () => {
  const session = await TestEngine.of({ 't.csv': walks(100_000) });
  const progress = new Promise((resolve) =>
    session.engine.listen((_, fraction) => resolve(fraction)),
  );
  const long = session.engine.ask(-1, 'run', {
    id: -1,
    plan: toPlan(session.draft('select dtw(a, b)')),
  });
  expect(await progress).toBeLessThan(1);
  expect((await session.run('select pearson(a, a)')).numbers).toEqual([[1, 100_000]]);
  session.engine.cancel(-1);
  expect(await long).toMatchObject({ failure: { kind: 'cancelled' } });
});

test('moving the threshold, and zooming, reuse the scores; a new window does not', async () => {
  const session = await TestEngine.of({ 't.csv': walks(500) });
  vi.mocked(symmetryScores).mockClear();
  const strict = await session.run("select ptnsym(a, 'threshold'='4')");
  const loose = await session.run("select ptnsym(a, 'threshold'='8')");
  await loose.picture('symmetry', { from: 10, to: 90, pixels: 100 });
  expect(loose.length).toBeGreaterThan(strict.length);
  expect(symmetryScores).toHaveBeenCalledTimes(1);
  await session.run("select ptnsym(a, 'window'='11')");
  expect(symmetryScores).toHaveBeenCalledTimes(2);
});

test('highlights are never more than pixels, and a lone one stays', async () => {
  const session = await TestEngine.of({ 't.csv': walks(20_000) });
  const viewport = { from: 0, to: 20_000, pixels: 100 };
  const many = await (
    await session.run("select ptnsym(a, 'threshold'='6')")
  ).picture('symmetry', viewport);
  expect(many.marks.length).toBeGreaterThan(0);
  expect(many.marks.length).toBeLessThanOrEqual(100);
  const lone = await session.run("select ptnsym(a, 'k'='1')");
  const { marks } = await lone.picture('symmetry', viewport);
  expect(marks.map(({ from, to }) => [from, to])).toEqual([lone.numbers[0].slice(0, 2)]);
});

test('a lone outlier stays in the scatter plot and the cost map of long series', async () => {
  const a = randomWalk(10_000, 1).with(5_000, 1e4);
  const session = await TestEngine.of({ 't.csv': columnsCsv({ a, b: randomWalk(10_000, 2) }) });
  const { cloud } = await (await session.run('select cov(a, b)')).picture('scatter');
  expect([...cloud.cells.subarray(-cloud.columns)].filter((count) => count > 0)).toEqual([1]);
  const { costs } = await (
    await session.run("select dtw(a, b, 'band'='5')")
  ).picture('costs', { from: 0, to: 1e4 });
  expect(Math.max(...costs.cells)).toBeGreaterThan(9_000);
});

test('all pairs agree with the functions on each pair', async () => {
  const source = randomWalk(2_050, 4).map((value, i, walk) => value - (walk[i - 3] ?? 0));
  const columns = {
    a: source.subarray(20, 2_020),
    b: randomWalk(2_000, 5),
    c: source.subarray(8, 2_008),
  };
  const session = await TestEngine.of({ 't.csv': columnsCsv(columns) });
  const { details: pairs, sentence, picture } = await session.run('select pairs(*)');
  const plain = await picture('plain');
  expect(plain.correlation[1]).toBeCloseTo(
    (await session.run('select pearson(a, b)')).numbers[0][0],
    12,
  );
  expect(plain.covariance[5]).toBeCloseTo(
    (await session.run('select cov(b, c)')).numbers[0][0],
    10,
  );
  expect(pairs.related[0]).toMatchObject({ a: 2, b: 0, finding: { delay: 12 } });
  expect(sentence).toMatch(/: c follows a by 12 rows/);
});

test('a download keeps numbers exact, leaves missing values empty and disarms formulas', async () => {
  const session = await TestEngine.of({
    't.csv': '=1+1,@x,plain\n-0.1,0.30000000000000004,1.5\n-2e-300,,2.5',
  });
  expect((await session.run('select *')).csv).toBe(
    `time,"'=1+1","'@x",plain\n0,-0.1,0.30000000000000004,1.5\n1,-2e-300,,2.5\n`,
  );
});

test('numbers print as Java prints them', () => {
  expect([0, 20, 0.001, 0.0001, 12345678, -1e21, NaN].map(javaDouble)).toEqual([
    '0.0',
    '20.0',
    '0.001',
    '1.0E-4',
    '1.2345678E7',
    '-1.0E21',
    'NaN',
  ]);
});

test('a failed allocation is told from a fault', () => {
  const kindOf = (action) => {
    try {
      return action();
    } catch (error) {
      return toFailure(error).kind;
    }
  };
  expect(kindOf(() => new ArrayBuffer(2 ** 52))).toBe('memory');
  expect(kindOf(() => new WebAssembly.Memory({ initial: 1 }).grow(70_000))).toBe('memory');
  expect(kindOf(() => null.field)).toBe('fault');
});
