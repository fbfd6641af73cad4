import { InputError } from '../core/base/errors';
import type { Arguments } from './arguments';
import { open, type Data, type NodeInput } from './library';
import { collect } from './load-file';
import { progressBar } from './terminal';

/** Opens the files that a command line names, each with its import settings. */
export async function openArguments(
  paths: readonly string[],
  { settings, flags }: Arguments,
): Promise<Data> {
  const stray = [...settings.keys()].find((path) => path !== '' && !paths.includes(path));
  if (stray) throw new InputError(`--for names ${stray}, which is not among the files.`);

  const inputs: NodeInput[] = [];
  for (const path of paths) {
    const own = { ...settings.get(''), ...settings.get(path) };
    const file = path === '-' ? { name: 'stdin', content: await collect(process.stdin) } : { path };
    inputs.push({ ...file, settings: own });
  }
  return open(inputs, { join: flags.join !== undefined, onProgress: progressBar('Reading') });
}
