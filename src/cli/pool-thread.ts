import { parentPort } from 'node:worker_threads';
import { serveTasks } from '../core/pool/serve-tasks';
import { TASKS } from '../core/pool/tasks';

parentPort?.on(
  'message',
  serveTasks(TASKS, (delivery) => parentPort?.postMessage(delivery)),
);
