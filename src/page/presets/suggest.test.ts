import { range } from 'd3-array';
import { expect, test } from 'vitest';
import { randomWalk } from '../../core/base/random';
import { columnsCsv, TestEngine, timedCsv } from '../../core/engine/engine-testing/test-engine';
import { printQuery } from '../../core/query/print';
import { withSeries } from './choose-inputs';
import { writeQuery } from '../../core/functions/draft';
import { dtw } from '../../core/functions/dtw/definition';
import { keptAffordable, withSettings } from './edit';
import { ptnsym } from '../../core/functions/ptnsym/definition';
import { withDuration } from './sketch';
import { firstDraft, switchFunction } from './suggest';
import { topK } from '../../core/functions/top-k/definition';
import { xcorr } from '../../core/functions/xcorr/definition';

const written = (draft) => printQuery(writeQuery(draft));
const wave = (times) => timedCsv(times.map((at) => [at, Math.sin(at / 9)]));

test('a dropped file starts on its Overview, and a function on its readings, not its counter', async () => {
  const { catalog } = await TestEngine.of({
    't.csv': columnsCsv({ record: range(1, 9), a: randomWalk(8, 1), b: randomWalk(8, 2) }),
  });
  expect(written(firstDraft(catalog, catalog))).toBe('select * from t');
  expect(written(switchFunction(catalog, xcorr, firstDraft(catalog, catalog)))).toBe(
    "select xcorr(a, b, 'normalize'='true') from t",
  );
});

test('files with different clocks start on a common step', async () => {
  const { catalog } = await TestEngine.of({
    'a.csv': wave(range(0, 600, 10)),
    'b.csv': wave(range(3, 600, 4)),
  });
  const overview = firstDraft(catalog, [catalog[1]]);
  expect(written(overview)).toBe('select b.value, a.value');
  expect(switchFunction(catalog, xcorr, overview).settings).toEqual({
    normalize: 'true',
    step: '10s',
  });
});

test('that step is not carried over to a function of one series', async () => {
  const { catalog } = await TestEngine.of({
    'a.csv': wave(range(600)),
    'b.csv': wave(range(0, 600, 60)),
  });
  const lag = switchFunction(catalog, xcorr, firstDraft(catalog, catalog));
  expect(switchFunction(catalog, dtw, lag).settings.step).toBe('1m');
  expect(switchFunction(catalog, ptnsym, lag).settings.step).toBeUndefined();
});

test('no step is set between a table with dates and one without', async () => {
  const session = await TestEngine.of({
    'a.csv': wave(range(50)),
    'b.csv': columnsCsv({ y: randomWalk(9, 1) }),
  });
  const [dated] = session.draft('select value').inputs;
  const draft = withSeries(session.draft("select dtw(y, y, 'paired'='false')"), 1, dated);
  expect(draft.settings).toEqual({ paired: 'false' });
});

test('warping starts with a band on long series, and normalised where scales differ', async () => {
  const a = randomWalk(100_000, 1);
  const { catalog } = await TestEngine.of({
    't.csv': columnsCsv({ a, b: a.map((value) => value * 100) }),
  });
  expect(switchFunction(catalog, dtw, null).settings).toEqual({ normalize: 'true', band: '1000' });
});

test.each([
  ['one series', { 'a.csv': wave(range(0, 6_000, 10)) }],
  ['two days', { 'mon.csv': wave(range(0, 600, 10)), 'tue.csv': wave(range(86_400, 87_000, 10)) }],
  [
    'a series and a constant',
    { 't.csv': columnsCsv({ a: randomWalk(90, 1), b: Array(90).fill(2.5) }) },
  ],
])('warping starts on a real comparison for %s', async (_, files) => {
  const session = await TestEngine.of(files);
  const { catalog } = session;
  const draft = switchFunction(catalog, dtw, firstDraft(catalog, catalog));
  const [[distance, rows]] = (await session.run(written(draft))).numbers;
  expect(distance).toBeGreaterThan(0);
  expect(rows).toBeGreaterThan(30);
  expect(draft.inputs.every(({ series }) => series.deviation > 0)).toBe(true);
});

test('symmetry starts on what mirrors itself as it stands, and not only once warped', async () => {
  const pulse = range(400).map(
    (row) => Number(row >= 100 && row < 104) + Number(row >= 300 && row < 330),
  );
  const session = await TestEngine.of({ 't.csv': columnsCsv({ pulse }) });
  const result = await session.run(written(switchFunction(session.catalog, ptnsym, null)));
  const { forwards, backwards } = await result.picture('mirror', result.details.best.start);
  expect(backwards.ys).toEqual(forwards.ys);
  const warped = await session.run(
    "select ptnsym(pulse, 'window'='10', 'normalize'='true', 'k'='1')",
  );
  const mirror = await warped.picture('mirror', warped.details.best.start);
  expect(warped.sentence).toContain('once warped');
  expect(mirror.backwards.ys).not.toEqual(mirror.forwards.ys);
  expect(mirror.warped.ys).toEqual(mirror.forwards.ys);
});

test('a long pattern gets a step, which a short one takes away again', async () => {
  const session = await TestEngine.of({ 't.csv': columnsCsv({ a: randomWalk(100_000, 1) }) });
  const search = (to, more = '') =>
    session.draft(`select ${topK.name}(a, a[0 .. ${to}], 'k'='1', 'normalize'='true'${more})`);
  expect(keptAffordable(search(8000)).settings.step).toBe('2');
  expect(keptAffordable(search(30, ", 'step'='10'")).settings.step).toBeUndefined();
});

test('switching a parameter off drops those that need it or depend on its scale', async () => {
  const session = new TestEngine();
  const search = session.draft(
    `select ${topK.name}([1], [1], 'k'='1', 'normalize'='true', 'band'='2')`,
  );
  expect(withSettings(search, { normalize: null }).settings).toEqual({ k: '1' });
  const symmetry = session.draft("select ptnsym([1], 'threshold'='800')");
  expect(withSettings(symmetry, { normalize: 'true' }).settings).toEqual({ normalize: 'true' });
});

test('a sketch takes one point for each step of its duration, and a coarser step when long', async () => {
  const session = await TestEngine.of({ 't.csv': wave(range(0, 20_000, 10)) });
  const draft = session.draft(`select ${topK.name}(value, [0, 1, 0], 'k'='1')`);
  expect(withDuration(draft, 1, [0, 1, 0], 60e6).inputs[1].values).toEqual([
    0, 0.4, 0.8, 0.8, 0.4, 0,
  ]);
  const long = withDuration(draft, 1, [0, 1, 0], 7200e6);
  expect([long.settings.step, long.inputs[1].values.length]).toEqual(['30s', 240]);
});
