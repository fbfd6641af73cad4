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
      if ('output' in delivery) seen.delivered++;
      onDelivery(structuredClone(delivery));
    });
    return {
      postMessage: (order, transfer) => isDeaf() || take(structuredClone(order, { transfer })),
      terminate: () => seen.ended++,
    };
  };
  return { pool: new Pool(cores, start), seen };
}

/** Runs work with the product's tasks on threads that win every race, and counts their outputs. */
export async function withThreads<T>(work: Work<T>, cores: number) {
  const { pool, seen } = localPool(cores);
  for (let step = work.next(); ; step = work.next(pool)) {
    if (step.done) return { result: step.value, delivered: seen.delivered };
    while (pool.isBusy) await new Job().pause();
  }
}

/** Runs work with threads that take tasks and never answer, so that those are done last. */
export function withSilentThreads<T>(work: Work<T>, cores: number): T {
  const { pool } = localPool(cores, TASKS, () => true);
  for (let step = work.next(); ; step = work.next(pool)) if (step.done) return step.value;
}
