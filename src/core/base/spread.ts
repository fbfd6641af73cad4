import type { Threads, Work } from './work';

/** Work that another thread can do too. Input and output are plain data, and are copied whole. */
export interface Task<Input, Output> {
  /** Its key in pool/tasks.ts. */
  readonly name: string;
  run(input: Input): Work<Output>;
}

/** With this many outputs waiting for an earlier one, this thread goes back for that. */
const MOST_WAITING = 32;
/** An output that is nearly due comes sooner than a race would reach its first pause. */
const GRACE_MS = 3;

/**
 * Runs a task on each of `count` inputs, and hands over the outputs in order. If the caller has
 * threads, they get a share. This thread hardly waits for them: when it has nothing else to do, it
 * races them for what is still out. So a thread that is slow, fails or dies changes no result, and
 * an error is always thrown here. `inputAt` may be asked twice for one input, and is told whether
 * the input will be copied.
 */
export function* spread<Input, Output>(
  task: Task<Input, Output>,
  count: number,
  inputAt: (index: number, travels: boolean) => Input,
  receive: (output: Output, index: number) => void,
): Work<void> {
  const waiting = new Map<number, Output>();
  /** The tasks that other threads have, earliest first, with ways to call them off. */
  const away = new Map<number, () => void>();
  let begun = 0;
  let received = 0;
  let furthest = 0;
  let threads: Threads | undefined;

  function settle(index: number, output: Output): void {
    away.get(index)?.();
    away.delete(index);
    waiting.set(index, output);
  }

  function deal(): void {
    while (threads && threads.room > 0 && begun < count && waiting.size < MOST_WAITING) {
      const index = begun++;
      const callOff = threads.send(task.name, inputAt(index, true), (output) =>
        settle(index, output as Output),
      );
      away.set(index, callOff);
    }
  }

  function chooseOwn(): number {
    if (waiting.size >= MOST_WAITING) return received;
    // The task that went out last is the least likely to be under way.
    return begun < count ? begun++ : Math.max(...away.keys());
  }

  function* runHere(index: number): Work<void> {
    const work = task.run(inputAt(index, false));
    try {
      while (!waiting.has(index)) {
        deal();
        const step = work.next();
        if (step.done) settle(index, step.value);
        const finished =
          received + waiting.size + (step.done || waiting.has(index) ? 0 : step.value);
        furthest = Math.max(furthest, finished / count);
        threads = yield furthest;
      }
    } finally {
      work.return(undefined as Output);
    }
  }

  function* awaitBriefly(): Work<void> {
    const end = performance.now() + GRACE_MS;
    while (!waiting.has(received) && performance.now() < end) threads = yield furthest;
  }

  try {
    if (count > 1) threads = yield 0;
    while (received < count) {
      if (begun === count && away.size <= (threads?.count ?? 0)) yield* awaitBriefly();
      if (!waiting.has(received)) yield* runHere(chooseOwn());
      for (; waiting.has(received); received++) {
        receive(waiting.get(received) as Output, received);
        waiting.delete(received);
      }
    }
  } finally {
    for (const callOff of away.values()) callOff();
  }
}
