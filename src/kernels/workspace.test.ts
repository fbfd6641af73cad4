import { expect, test } from 'vitest';
import { finish } from '../base/work';
import sweepModule from './wasm/built/sweep';
import { Workspace } from './workspace';

/** A job that notes what it finds in its room, dirties it, and pauses once. */
function scribble(count: number) {
  return Workspace.borrow(sweepModule, function* (workspace) {
    const room = workspace.floats(workspace.reserve(count), count);
    const wasZeroed = room.every((value) => value === 0);
    room.fill(1);
    yield 0.5;
    return { workspace, wasZeroed };
  });
}

test('a small job leaves its workspace, zeroed, to the next', () => {
  const first = finish(scribble(100));
  const second = finish(scribble(200));
  expect(second.workspace).toBe(first.workspace);
  expect(second.wasZeroed).toBe(true);
});

test('jobs that overlap in time never share a workspace', () => {
  finish(scribble(100));
  const paused = scribble(100);
  paused.next();
  const meanwhile = finish(scribble(100));
  expect(finish(paused).workspace).not.toBe(meanwhile.workspace);
});

test('a large workspace is let go', () => {
  const large = finish(scribble(1_000_000));
  expect(finish(scribble(100)).workspace).not.toBe(large.workspace);
});
