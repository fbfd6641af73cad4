import { afterEach, expect, test, vi } from 'vitest';
import { finish } from '../../base/work';
import shapeModule from './built/shape';
import sweepModule from './built/sweep';
import { KernelMemory } from './kernel-memory';

/** A job that notes what it finds in its room, dirties it, and pauses once. */
function scribble(count: number, module = sweepModule) {
  return KernelMemory.borrow(module, function* (memory) {
    const room = memory.floats(memory.reserve(count), count);
    const wasZeroed = room.every((value) => value === 0);
    room.fill(1);
    yield 0.5;
    return { memory, wasZeroed };
  });
}

afterEach(() => vi.unstubAllGlobals().useRealTimers());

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

test('a large memory is let go after some seconds, even if a small job has had it since', () => {
  vi.useFakeTimers();
  const large = finish(scribble(1_000_000));
  const small = scribble(100);
  small.next();
  vi.runAllTimers();
  const { memory, wasZeroed } = finish(small);
  expect([memory === large.memory, wasZeroed]).toEqual([true, true]);
  vi.runAllTimers();
  expect(finish(scribble(100)).memory).not.toBe(large.memory);
});

test('a huge memory is let go at once', () => {
  const huge = finish(scribble(9_000_000));
  expect(finish(scribble(100)).memory).not.toBe(huge.memory);
});

test.each([
  [undefined, /has no WebAssembly.*Firefox 115/],
  [{ validate: () => false }, /lacks WebAssembly SIMD.*Firefox 115/],
])('an engine that cannot run a kernel is told what can', (webAssembly, message) => {
  vi.stubGlobal('WebAssembly', webAssembly);
  expect(() => finish(scribble(100, shapeModule))).toThrow(message);
});
