import type { Threads, Work } from './work';

/** Work that another thread can do too. Input and output are plain data, and are copied whole. */
export interface Task<Input, Output> {
  /** Its key in pool/tasks.ts. */
  readonly name: string;
  run(input: Input): Work<Output>;
}

/** One use of a task. */
export interface Piece<Input, Output> {
  /** It may be asked twice, and is told whether the input will be copied. */
  input(travels: boolean): Input;
  receive(output: Output): void;
}

/** An output that is nearly due comes sooner than a race would reach its first pause. */
const GRACE_MS = 3;

/**
 * Runs pieces until none is out and `next` has none, so an output may lead to more. If the caller
 * has threads, they get a share, and `next` is told. This thread hardly waits for them: when it has
 * nothing else to do, it races them for what is still out. So a thread that is slow, fails or dies
 * loses nothing, and an error is always thrown here. It yields the number of pieces that are done.
 */
export function* share<Input, Output>(
  task: Task<Input, Output>,
  next: (travels: boolean) => Piece<Input, Output> | undefined,
  threads?: Threads,
): Work<void> {
  type Own = Piece<Input, Output>;
  /** The pieces that other threads have, earliest first, with ways to call them off. */
  const away = new Map<Own, () => void>();
  const arrived = new Map<Own, Output>();
  let received = 0;

  function settle(piece: Own, output: Output): void {
    away.get(piece)?.();
    away.delete(piece);
    arrived.set(piece, output);
  }

  function handOver(): void {
    for (const [piece, output] of arrived) piece.receive(output);
    received += arrived.size;
    arrived.clear();
  }

  function deal(): void {
    while (threads && threads.room > 0) {
      const piece = next(true);
      if (!piece) return;
      const receive = (output: unknown): void => settle(piece, output as Output);
      away.set(piece, threads.send(task.name, piece.input(true), receive));
    }
  }

  function* runHere(piece: Own): Work<void> {
    const work = task.run(piece.input(false));
    try {
      for (let isDone = false; !isDone;) {
        deal();
        const step = work.next();
        if (step.done) settle(piece, step.value);
        threads = yield received + arrived.size + (step.done ? 0 : step.value);
        isDone = arrived.has(piece);
        handOver();
      }
    } finally {
      work.return(undefined as Output);
    }
  }

  function* awaitOrRace(): Work<void> {
    const end = performance.now() + GRACE_MS;
    while (arrived.size === 0 && away.size <= (threads?.count ?? 0) && performance.now() < end) {
      threads = yield received;
    }
    if (arrived.size > 0) return handOver();
    // The piece that went out last is the least likely to be under way.
    yield* runHere([...away.keys()][away.size - 1]);
  }

  try {
    for (let piece = next(false); piece || away.size > 0; piece = next(false)) {
      yield* piece ? runHere(piece) : awaitOrRace();
    }
  } finally {
    for (const callOff of away.values()) callOff();
  }
}

/** Like `share` for about `count` pieces, and yields progress. */
export function* shareCounted<Input, Output>(
  task: Task<Input, Output>,
  count: number,
  next: (travels: boolean) => Piece<Input, Output> | undefined,
): Work<void> {
  const sharing = share(task, next, count > 1 ? yield 0 : undefined);
  try {
    let furthest = 0;
    for (let step = sharing.next(); !step.done; step = sharing.next(yield furthest)) {
      furthest = Math.max(furthest, Math.min(1, step.value / count));
    }
  } finally {
    sharing.return();
  }
}
