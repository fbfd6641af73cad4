import { afterEach, expect, test, vi } from 'vitest';
import { InputError } from '../base/errors';
import { spread } from '../base/spread';
import { finish, portion, type Work } from '../base/work';
import { Job } from '../engine/jobs';
import { Pool, type StartThread } from './pool';
import { localPool } from './pool-testing/local-threads';
import { TASKS } from './tasks';

const COUNT = 100;
const SQUARES = Array.from({ length: COUNT }, (_, index) => index ** 2);

const square = {
  name: 'square',
  *run(value: number) {
    if (value < 0) throw new InputError('Negative.');
    for (let step = 0; step < value % 4; step++) yield step / 4;
    return value ** 2;
  },
};

function* squares(inputAt = (index: number) => index): Work<number[]> {
  const outputs: number[] = [];
  yield* portion(
    spread(square, COUNT, inputAt, (output) => outputs.push(output)),
    0,
    1,
  );
  return outputs;
}

const watchedPool = (cores: number, isDeaf?: () => boolean) =>
  localPool(cores, { square: async () => square }, isDeaf);

/** Pauses at every step, so that no test depends on the clock. */
async function drive<T>(work: Work<T>, pool: Pool, progress: number[] = []): Promise<T> {
  for (let step = work.next(); ; step = work.next(pool)) {
    if (step.done) return step.value;
    progress.push(step.value);
    await new Job().pause();
  }
}

afterEach(() => vi.useRealTimers());

test('without threads, the caller does every task', () => {
  expect(finish(squares())).toEqual(SQUARES);
});

test.each([1, 2, 5])('%d cores give the same outputs in the same order', async (cores) => {
  const { pool, seen } = watchedPool(cores);
  const progress: number[] = [];
  expect(await drive(squares(), pool, progress)).toEqual(SQUARES);
  expect([seen.started, seen.delivered > 0, pool.isBusy]).toEqual([cores - 1, cores > 1, false]);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  expect(progress.at(-1)).toBeGreaterThan(0.8);
});

test('threads that fall silent lose nothing', async () => {
  let orders = 0;
  const { pool } = watchedPool(3, () => ++orders > 10);
  expect(await drive(squares(), pool)).toEqual(SQUARES);
});

test.each<StartThread>([
  () => {
    throw new Error('No workers here.');
  },
  (_, onFault) => ({ postMessage: () => queueMicrotask(onFault), terminate: () => undefined }),
])('a thread that cannot start is not tried again', async (start) => {
  const tries = vi.fn(start);
  expect(await drive(squares(), new Pool(2, tries))).toEqual(SQUARES);
  expect(tries).toHaveBeenCalledOnce();
});

test('the error of a task reaches the caller as it was thrown', async () => {
  const { pool } = watchedPool(2);
  const work = squares((index) => (index === 1 ? -1 : index));
  await expect(drive(work, pool)).rejects.toThrow(InputError);
  expect(pool.isBusy).toBe(false);
});

test('abandoned work calls its tasks off, and idle threads end', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const { pool, seen } = watchedPool(3);
  const work = squares();
  while (!pool.isBusy) work.next(pool);
  work.return([]);
  for (let turn = 0; turn < 10; turn++) await new Job().pause();
  vi.runAllTimers();
  expect(seen).toEqual({ started: 2, ended: 2, delivered: 0 });
});

test('a job is lent threads only once it has proved long', async () => {
  const now = vi.spyOn(performance, 'now').mockReturnValue(0);
  const { pool, seen } = watchedPool(2);
  const job = new Job({ threads: pool });
  await job.run(squares());
  expect(seen.started).toBe(0);
  now.mockRestore();
  await new Promise((resolve) => setTimeout(resolve, 50));
  expect(await job.run(squares())).toEqual(SQUARES);
  expect(seen.started).toBe(1);
});

test('a small view travels without the rest of its buffer, and once', () => {
  const postMessage = vi.fn();
  const pool = new Pool(2, () => ({ postMessage, terminate: () => undefined }));
  const view = Float64Array.from(SQUARES).subarray(2, 4);
  pool.send('any', { parts: [{ view }, { view }], rest: null }, () => undefined)();
  const { parts, rest } = structuredClone(postMessage.mock.calls[0][0].task.input);
  expect([...new Float64Array(parts[0].view.buffer), rest]).toEqual([4, 9, null]);
  expect(parts[1].view).toBe(parts[0].view);
});

test('the sender keeps its own bytes, also those of a Node buffer', () => {
  const bytes = Buffer.alloc(3, 7);
  const { pool, seen } = watchedPool(2);
  pool.send('square', bytes, () => undefined)();
  expect([seen.started, pool.count, ...bytes]).toEqual([1, 1, 7, 7, 7]);
});

test('each task is listed under its own name', async () => {
  const loaded = await Promise.all(Object.values(TASKS).map((load) => load()));
  expect(loaded.map(({ name }) => name)).toEqual(Object.keys(TASKS));
});
