/**
 * A long computation. It yields its progress, from 0 to 1, every few milliseconds, so that the
 * caller can report it, answer other requests, or abandon the work.
 */
export type Work<T> = Generator<number, T, void>;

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
    for (;;) {
      const step = work.next();
      if (step.done) return step.value;
      yield from + (to - from) * step.value;
    }
  } finally {
    // Lets abandoned work run its own clean-up.
    work.return(undefined as T);
  }
}
