import { serveTasks } from '../../core/pool/serve-tasks';
import { TASKS } from '../../core/pool/tasks';

const take = serveTasks(TASKS, (delivery) => postMessage(delivery));
addEventListener('message', ({ data }) => take(data));
