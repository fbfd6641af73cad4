import fc from 'fast-check';
import { expect, test } from 'vitest';
import { finish } from '../../base/work';
import { countSteps, stableOrder } from './sort';

function expectStableOrder(times: Float64Array) {
  const order = finish(stableOrder(times, finish(countSteps(times))));
  const expected = Uint32Array.from([...times.keys()].sort((a, b) => times[a] - times[b]));
  expect(Buffer.from(order.buffer).equals(Buffer.from(expected.buffer))).toBe(true);
}

test('the order is that of a stable sort, with ties, one row or none', () => {
  const times = fc.array(fc.integer({ min: 0, max: 9 }), { maxLength: 70 });
  fc.assert(
    fc.property(times, (list) => expectStableOrder(Float64Array.from(list))),
    { seed: 1, numRuns: 500 },
  );
});

test('a sort that pauses on the way gives the same order', () => {
  expectStableOrder(Float64Array.from({ length: 300_001 }, (_, row) => (row * 7919) % 1013));
});
