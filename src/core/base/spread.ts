import { shareCounted, type Piece, type Task } from './share';
import type { Work } from './work';

/** With this many outputs waiting for an earlier one, no further task is begun. */
const MOST_WAITING = 32;

/** Shares a task on each of `count` inputs, and hands over the outputs in order. */
export function* spread<Input, Output>(
  task: Task<Input, Output>,
  count: number,
  inputAt: (index: number, travels: boolean) => Input,
  receive: (output: Output, index: number) => void,
): Work<void> {
  const waiting = new Map<number, Output>();
  let begun = 0;
  let received = 0;

  function next(): Piece<Input, Output> | undefined {
    if (begun === count || waiting.size >= MOST_WAITING) return undefined;
    const index = begun++;
    return {
      input: (travels) => inputAt(index, travels),
      receive(output) {
        waiting.set(index, output);
        for (; waiting.has(received); received++) {
          receive(waiting.get(received) as Output, received);
          waiting.delete(received);
        }
      },
    };
  }

  yield* shareCounted(task, count, next);
}
