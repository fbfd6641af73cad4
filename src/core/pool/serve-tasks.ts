import type { Task } from '../base/share';
import { Job } from '../engine/jobs';
import type { Delivery, Order } from './messages';

/** Ways to load each task, by its name. */
export type TaskList = Readonly<Record<string, () => Promise<Task<never, unknown>>>>;

/** The other end of a pool. Returns what takes its orders, and does their tasks one by one. */
export function serveTasks(
  tasks: TaskList,
  deliver: (delivery: Delivery) => void,
): (order: Order) => void {
  const wanted = new Map<number, AbortController>();
  // Importing a module again costs as much as a small task.
  const loaded = new Map<string, Task<never, unknown>>();
  let queue: Promise<unknown> = Promise.resolve();

  async function perform(id: number, name: string, input: unknown): Promise<void> {
    try {
      const job = new Job({ signal: wanted.get(id)?.signal, isTask: true });
      const task = loaded.get(name) ?? (await tasks[name]());
      loaded.set(name, task);
      await job.pause();
      deliver({ id, output: await job.run(task.run(input as never)) });
    } catch {
      deliver({ id });
    } finally {
      wanted.delete(id);
    }
  }

  return ({ id, task }) => {
    if (!task) return wanted.get(id)?.abort();
    wanted.set(id, new AbortController());
    queue = queue.then(() => perform(id, task.name, task.input));
  };
}
