import fc from 'fast-check';
import { expect, test } from 'vitest';
import { StartQueue } from './start-queue';

test('the first is the earliest start of the least score, through additions and removals', () => {
  const addition = fc.tuple(fc.nat(5), fc.nat(50));
  const steps = fc.array(fc.option(addition, { freq: 3 }), { maxLength: 400, size: 'max' });
  const property = fc.property(steps, (list) => {
    const queue = new StartQueue();
    const sorted: number[][] = [];
    for (const step of list) {
      if (step) {
        queue.add(...step);
        sorted.push([...step]);
        sorted.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
      } else if (sorted.length > 0) {
        expect([queue.firstScore, queue.firstStart]).toEqual(sorted.shift());
        queue.removeFirst();
      }
    }
    expect(queue.size).toBe(sorted.length);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
