import { InputError } from '../core/base/errors';
import type { Arguments } from './arguments';
import { open, type Data, type NodeInput, type ServerInput } from './library';
import { collect } from './load-file';
import { loginOf } from './server-login';
import { progressBar } from './terminal';

/** Opens the files and the server that a command line names, each with its import settings. */
export async function openArguments(words: readonly string[], args: Arguments): Promise<Data> {
  const { settings, flags } = args;
  const login = await loginOf(args);
  // To describe a server is to describe its paths.
  const areOnServer = login && args.command === 'describe';
  const paths = areOnServer ? [] : words;
  const stray = [...settings.keys()].find((path) => path !== '' && !paths.includes(path));
  if (stray) throw new InputError(`--for names ${stray}, which is not among the files.`);

  const inputs: (NodeInput | ServerInput)[] = [];
  if (login)
    inputs.push({ ...login, settings: settings.get(''), ...(areOnServer && { paths: words }) });
  for (const path of paths) {
    const own = { ...settings.get(''), ...settings.get(path) };
    const file = path === '-' ? { name: 'stdin', content: await collect(process.stdin) } : { path };
    inputs.push({ ...file, settings: own });
  }
  return open(inputs, { join: flags.join !== undefined, onProgress: progressBar('Reading') });
}
