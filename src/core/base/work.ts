/** Other threads, on which work may have named tasks done. See `share`. */
export interface Threads {
  readonly count: number;
  readonly hasStarted: boolean;
  /** How many more tasks they would take now. */
  readonly room: number;
  /** Whether tasks are under way. Their outputs only arrive while this thread pauses. */
  readonly isBusy: boolean;
  /** Starts a task, and returns a way to call it off. Nothing promises that an output comes. */
  send(name: string, input: unknown, receive: (output: unknown) => void): () => void;
}

/**
 * A long computation. It yields its progress, from 0 to 1, every few milliseconds, so that the
 * caller can report it, answer other requests, or abandon the work. The caller may answer with
 * threads that the work can use.
 */
export type Work<T> = Generator<number, T, Threads | undefined>;

/** Runs work to its end without pausing. */
export function finish<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Runs work as the part of a larger job that lies between two marks of its progress. */
export function* portion<T>(work: Work<T>, from: number, to: number): Work<T> {
  try {
    let step = work.next();
    while (!step.done) step = work.next(yield from + (to - from) * step.value);
    return step.value;
  } finally {
    // Lets abandoned work run its own clean-up.
    work.return(undefined as T);
  }
}
