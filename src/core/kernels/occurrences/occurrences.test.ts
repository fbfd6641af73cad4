import { range } from 'd3-array';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { randomWalk, seededNormal } from '../../base/random';
import { finish } from '../../base/work';
import { withThreads } from '../../pool/pool-testing/local-threads';
import { BACKGROUNDS, isSameEvent, plantEvents, SHAPES } from '../kernel-testing/planted-events';
import { compare, weighed } from './lens';
import { findOccurrences } from './occurrences';
import { evenly, Outliner } from './outline';
import { planSearch } from './plan';
import { CELL_FIELDS, scanSeries } from './scan';

function searchOf(values, pattern, options = {}) {
  const patterns = [values.slice(pattern.start, pattern.end + 1)];
  const preset = { stretch: 2, height: Infinity, bend: 0.1, cut: 'auto' as const, k: Infinity };
  return { series: [values], patterns, excluded: pattern, ...preset, ...options };
}

const listed = (values, pattern, options?) =>
  finish(findOccurrences(searchOf(values, pattern, options))).listed;

it('finds nearly all planted events on every background, and hardly anything else', () => {
  const totals = { events: 0, found: 0, listed: 0 };
  let seed = 0;
  for (const background of Object.keys(BACKGROUNDS)) {
    for (const shape of Object.keys(SHAPES)) {
      for (const kind of [{ count: 0 }, { count: 6, bend: 0.06 }]) {
        const { values, pattern, events } = plantEvents({
          background,
          shape,
          ...kind,
          seed: (seed += 2),
        });
        const matches = listed(values, pattern);
        totals.events += events.length;
        totals.found += events.filter((event) => matches.some((x) => isSameEvent(x, event))).length;
        totals.listed += matches.length;
      }
    }
  }
  expect(totals.found / totals.events).toBeGreaterThan(0.9);
  expect(totals.found / totals.listed).toBeGreaterThan(0.94);
});

it('lists nothing for a piece of noise or of a random walk', () => {
  const series = range(1, 5).flatMap((seed) => [
    randomWalk(5_000, seed),
    new Float64Array(5_000).map(seededNormal(seed)),
  ]);
  expect(series.flatMap((values) => listed(values, { start: 900, end: 999 }))).toEqual([]);
});

it('lists every cycle of a wave, back to back, and no row twice', () => {
  const noise = seededNormal(1);
  const wave = new Float64Array(7_000).map((_, row) => Math.sin(row / 10) + 0.1 * noise());
  const pattern = { start: 0, end: 62 };
  const spans = [pattern, ...listed(wave, pattern)].sort((a, b) => a.start - b.start);
  expect(spans).toHaveLength(111);
  expect(spans.filter((span, at) => at > 0 && span.start <= spans[at - 1].end)).toEqual([]);
});

it('finds an exact copy exactly, at any level and scale that the height allows', () => {
  const values = randomWalk(6_000, 3).map((value) => value + 1e9);
  const pattern = { start: 500, end: 699 };
  const copy = values.slice(500, 700).map((value) => 1e9 + (value - 1e9) / 10);
  values.set(copy, 4_321);
  values.fill(9.9e37, 3_000, 3_005);
  const [best] = listed(values, pattern);
  expect(best).toEqual({ start: 4_321, end: 4_520, similarity: expect.closeTo(1, 5) });
  expect(listed(values, pattern, { height: 5 })).toEqual([]);
});

it('scores windows as the plain formulas do', () => {
  const cases = fc.record({ length: fc.integer({ min: 6, max: 150 }), seed: fc.nat() });
  const property = fc.property(cases, ({ length, seed }) => {
    const values = randomWalk(900, seed).map((value) => 1e6 + value);
    const { scan, room } = finish(planSearch(searchOf(values, { start: 9, end: 8 + length })));
    const outliner = new Outliner(room.series[0]);
    finish(scanSeries(scan, room.series)).forEach(({ upright, inverted }, index) => {
      const { templates, sure } = scan.lenses[index];
      for (const [cells, sign] of [
        [upright, 1],
        [inverted, -1],
      ] as const) {
        const starts = range(0, cells.length, CELL_FIELDS).filter((at) => cells[at] > 0);
        const wrong = starts.filter((at) => {
          const place = evenly(cells[at + 1], cells[at + 2]);
          const outline = outliner.read(place, new Float64Array(scan.bins));
          const seen = compare(
            outline.subarray(scan.margin, scan.bins - scan.margin),
            templates[0],
          );
          const signed = { ...seen, correlation: sign * seen.correlation };
          return Math.abs(weighed(signed, 0.95 * sure) - cells[at]) > 1e-3;
        });
        expect([starts.length > 3, wrong]).toEqual([true, []]);
      }
    });
  });
  fc.assert(property, { numRuns: 15, seed: 1 });
});

it('gives the same with other threads as alone, across the borders of blocks', async () => {
  const values = randomWalk(40_000, 4);
  for (const start of [16_350, 32_700]) values.copyWithin(start, 100, 200);
  const search = searchOf(values, { start: 100, end: 199 });
  const alone = finish(findOccurrences(search));
  expect(alone.listed.map(({ start }) => start).sort()).toEqual([16_350, 32_700]);
  const { result, delivered } = await withThreads(findOccurrences(search), 3);
  expect([result, delivered > 0]).toEqual([alone, true]);
});
