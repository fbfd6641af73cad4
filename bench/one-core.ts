import { spawnSync } from 'node:child_process';

function taskset(...flags: string[]): string | undefined {
  const call = spawnSync('taskset', ['-p', '-c', ...flags, `${process.pid}`], { encoding: 'utf8' });
  return call.status === 0 ? call.stdout : undefined;
}

/**
 * Holds the whole process to one core during some work, where `taskset` exists. Even without the
 * pool, V8 compiles and collects garbage on other cores.
 */
export async function onOneCore<T>(work: () => Promise<T>): Promise<T> {
  const cores = taskset()?.trim().split(' ').at(-1);
  if (!cores) return work();
  taskset('--all-tasks', `${parseInt(cores)}`);
  try {
    return await work();
  } finally {
    taskset('--all-tasks', cores);
  }
}
