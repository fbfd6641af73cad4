import { describe, expect, it } from 'vitest';
import { randomWalk } from '../../base/random';
import { columnsCsv, TestEngine } from '../../engine/engine-testing/test-engine';
import { isSameEvent, plantEvents } from '../../kernels/kernel-testing/planted-events';
import { textbookDtw } from '../../kernels/kernel-testing/textbook-warping';
import { zNormalize } from '../../kernels/warping/normalize';
import { stretchedTo } from '../../series/stretch';
import stretchCsv from './top-k-fixtures/stretch.csv?raw';

const { values, pattern, events } = plantEvents({ seed: 1 });
// The same events in a second series, but for the last, which is upside down there.
const second = values.map((value, row) => (isIn(events[3], row) ? -value : value));
const session = await TestEngine.of({
  'plant.csv': columnsCsv({
    x: values,
    y: second,
    once: plantEvents({ seed: 1, count: 0 }).values,
    flat: values.map(() => 7),
  }),
  'stretch.csv': stretchCsv,
});
const RANGE = `[${pattern.start} .. ${pattern.end}]`;
const AUTO = "'k'='auto', 'normalize'='true', 'stretch'='2'";

function isIn({ start, end }, row: number) {
  return row >= start && row <= end;
}

const search = (inputs: string, from = 'plant') =>
  session.run(`select top_k_dtw_sliding_window(${inputs}) from ${from}`);

const foundIn = ({ numbers }) =>
  events.map((event) => numbers.some(([, start, end]) => isSameEvent(event, { start, end })));

describe('a search for an event', () => {
  it('counts the occurrences, and gives each its exact distance, similarity and pace', async () => {
    const result = await search(`x, x${RANGE}, ${AUTO}`);
    expect(result.columns).toEqual(['rank', 'start', 'end', 'distance', 'similarity', 'pace']);
    expect(foundIn(result)).toEqual([true, true, true, true]);
    const [[, first]] = result.numbers;
    const place = first.toLocaleString('en-US');
    expect(result.sentence).toBe(
      `It happens 4 more times; the closest, at row ${place}, is 99% alike.`,
    );
    const shape = zNormalize(values.subarray(pattern.start, pattern.end + 1));
    for (const [, start, end, distance, , pace] of result.numbers) {
      const match = zNormalize(stretchedTo(values.subarray(start, end + 1), shape.length));
      expect(distance).toBeCloseTo(textbookDtw(shape, match, 8), 9);
      expect(pace).toBe((end - start + 1) / shape.length);
    }
  });

  it('says so when it does not happen again', async () => {
    const { sentence, length } = await search(`once, once${RANGE}, ${AUTO}`);
    expect([sentence, length]).toEqual(['It does not happen again.', 0]);
    const elsewhere = await search(`once, [${randomWalk(60, 1).join()}], ${AUTO}`);
    expect(elsewhere.sentence).toBe('It does not happen in once.');
  });

  it('finds copies from half to three times as long', async () => {
    const { numbers } = await search(
      "x, x[100 .. 159], 'k'='auto', 'normalize'='true', 'stretch'='3'",
      'stretch',
    );
    const ends = numbers.flatMap((row) => row.slice(1, 3)).sort((a, b) => a - b);
    const planted = [400, 429, 700, 819, 1100, 1165, 1250, 1429];
    expect(ends.map((end, at) => Math.abs(end - planted[at]) <= 3)).toEqual(
      planted.map(() => true),
    );
  });

  it('takes a cut by hand, or a number of matches', async () => {
    const loose = await search(`x, x${RANGE}, ${AUTO}, 'similarity'='0.7'`);
    const similarities = loose.numbers.map((row) => row[4]);
    expect(similarities.length).toBeGreaterThan(4);
    expect(similarities).toEqual(
      similarities
        .filter((each) => each >= 0.7)
        .sort()
        .reverse(),
    );
    expect((await search(`x, x${RANGE}, ${AUTO}, 'similarity'='1'`)).length).toBe(0);
    const six = await search(`x, x${RANGE}, 'k'='6', 'normalize'='true', 'stretch'='2'`);
    expect([six.length, foundIn(six)]).toEqual([6, [true, true, true, true]]);
  });

  it('leaves out ripples by their height', async () => {
    const tall = await search(`x, x${RANGE}, ${AUTO}, 'similarity'='0.7', 'height'='2'`);
    expect([tall.length, foundIn(tall)]).toEqual([4, [true, true, true, true]]);
  });

  it('needs every further series to match too', async () => {
    const result = await search(`x, x${RANGE}, y, ${AUTO}`);
    expect([result.length, foundIn(result)]).toEqual([3, [true, true, true, false]]);
  });

  it.each([
    [`x, x[10 .. 11], ${AUTO}`, /^A pattern of 2 points is too short to have a shape/],
    ["x, x[10 .. 11], 'k'='2', 'normalize'='true'", /too short to have a shape/],
    [`x, flat${RANGE}, ${AUTO}`, /^The pattern is flat/],
    [`flat, x${RANGE}, ${AUTO}`, /^It does not happen in flat/],
  ])('makes no claim for %s', async (inputs, sentence) => {
    expect((await search(inputs)).sentence).toMatch(sentence);
  });

  it.each([
    [`x, x${RANGE}, 'k'='auto'`, /only in a search by shape/],
    [`x, x${RANGE}, 'k'='2', 'stretch'='2'`, /only with normalize/],
    [`x, [0, 1, 2, 3, 1, 0], y, ${AUTO}`, /must be a range/],
    [`x, x${RANGE}, y${RANGE}, ${AUTO}`, /whole series/],
    [`x, x${RANGE}, flat, ${AUTO}`, /flat does not change/],
  ])('refuses %s', async (inputs, message) => {
    await expect(search(inputs)).rejects.toThrow(message);
  });
});
