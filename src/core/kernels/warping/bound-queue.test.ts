import { min } from 'd3-array';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BoundQueue } from './bound-queue';

test('the first score is just below all bounds, and zeros come in order of start', () => {
  const bound = fc.oneof(fc.nat(3), fc.double({ min: 0, max: 250, noNaN: true }));
  const steps = fc.array(fc.option(bound, { freq: 3 }), { maxLength: 400, size: 'max' });
  const property = fc.property(steps, (list) => {
    const queue = new BoundQueue(256);
    const waiting = new Map<number, number>();
    list.forEach((step, index) => {
      if (step !== null) {
        const start = (index * 37) % 401;
        queue.add(step, start);
        waiting.set(start, step);
      } else if (waiting.size > 0) {
        const { firstScore, firstStart } = queue;
        const least = min(waiting.values());
        expect(firstScore).toBeLessThanOrEqual(least);
        expect(waiting.get(firstStart) - firstScore).toBeLessThanOrEqual(1 / 16);
        const tied = [...waiting.keys()].filter((start) => waiting.get(start) === firstScore);
        expect(firstStart).toBe(min(tied) ?? firstStart);
        queue.removeFirst();
        waiting.delete(firstStart);
      }
    });
    expect(queue.size).toBe(waiting.size);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
