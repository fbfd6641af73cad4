import type { Work } from '../../base/work';
import { Job } from '../../engine/jobs';
import { Pool, type StartThread } from '../pool';
import { serveTasks } from '../serve-tasks';
import { TASKS } from '../tasks';

/** A pool whose threads are the real servers, run on this one, and a record of what they did. */
export function localPool(cores: number, tasks = TASKS, isDeaf = () => false) {
  const seen = { started: 0, ended: 0, delivered: 0 };
  const start: StartThread = (onDelivery) => {
    seen.started++;
    const take = serveTasks(tasks, (delivery) => {
      seen.delivered++;
      onDelivery(structuredClone(delivery));
    });
    return {
      postMessage: (order) => isDeaf() || take(structuredClone(order)),
      terminate: () => seen.ended++,
    };
  };
  return { pool: new Pool(cores, start), seen };
}

/** Pauses at every step, so that no test depends on the clock. */
export async function drive<T>(work: Work<T>, pool: Pool, progress: number[] = []): Promise<T> {
  for (let step = work.next(); ; step = work.next(pool)) {
    if (step.done) return step.value;
    progress.push(step.value);
    await new Job().pause();
  }
}

/** Runs work with the product's tasks on some cores, and counts the outputs that threads gave. */
export async function withThreads<T>(work: Work<T>, cores: number) {
  const loaded = await Promise.all(Object.values(TASKS).map((load) => load()));
  const tasks = Object.fromEntries(loaded.map((task) => [task.name, async () => task]));
  const { pool, seen } = localPool(cores, tasks);
  return { result: await drive(work, pool), delivered: seen.delivered };
}
