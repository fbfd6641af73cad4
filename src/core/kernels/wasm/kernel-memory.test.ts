import { expect, test } from 'vitest';
import { finish } from '../../base/work';
import sweepModule from './built/sweep';
import { KernelMemory } from './kernel-memory';

/** A job that notes what it finds in its room, dirties it, and pauses once. */
function scribble(count: number) {
  return KernelMemory.borrow(sweepModule, function* (memory) {
    const room = memory.floats(memory.reserve(count), count);
    const wasZeroed = room.every((value) => value === 0);
    room.fill(1);
    yield 0.5;
    return { memory, wasZeroed };
  });
}

test('a small job leaves its memory, zeroed, to the next', () => {
  const first = finish(scribble(100));
  const second = finish(scribble(200));
  expect(second.memory).toBe(first.memory);
  expect(second.wasZeroed).toBe(true);
});

test('jobs that overlap in time never share a memory', () => {
  finish(scribble(100));
  const paused = scribble(100);
  paused.next();
  const meanwhile = finish(scribble(100));
  expect(finish(paused).memory).not.toBe(meanwhile.memory);
});

test('a large memory is let go', () => {
  const large = finish(scribble(1_000_000));
  expect(finish(scribble(100)).memory).not.toBe(large.memory);
});
