/** To a thread: a task, or with just its number, the word that it is no longer wanted. */
export interface Order {
  readonly id: number;
  readonly task?: { readonly name: string; readonly input: unknown };
}

/** From a thread. A task that fails has no output: its sender will meet the same error. */
export interface Delivery {
  readonly id: number;
  readonly output?: unknown;
}
