import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { toFailure } from '../core/engine/failure';
import { WarplineError } from '../core/index';
import { readArguments } from './arguments';
import { describe } from './describe';
import { HELP } from './help';
import { query } from './query';
import { serve, toPort } from './serve';
import { loginOf } from './server-login';
import { eraseProgress, tell } from './terminal';

async function run(words: string[], root: URL): Promise<void> {
  const args = readArguments(words);
  const port = toPort(args.flags.port);
  if (args.flags.help !== undefined) return console.log(HELP);
  if (args.flags.version !== undefined) {
    return console.log(JSON.parse(readFileSync(new URL('package.json', root), 'utf8')).version);
  }
  if (args.command === 'query') return query(args);
  if (args.command === 'describe') return describe(args);
  const address = await serve(fileURLToPath(new URL('dist', root)), port, await loginOf(args));
  console.log(`Warpline is at ${address}\nPress Ctrl+C to stop.`);
}

/** The command. `root` is the package's folder. */
export async function main(words: string[], root: URL): Promise<void> {
  // With nobody left to read the notices, the result may still be wanted.
  process.stderr.on('error', () => undefined);
  if (process.stderr.isTTY) {
    process.once('SIGINT', () => {
      eraseProgress();
      process.kill(process.pid, 'SIGINT');
    });
  }
  try {
    await run(words, root);
  } catch (error) {
    tell(`warpline: ${(error instanceof WarplineError ? error : toFailure(error)).message}`);
    process.exitCode = 1;
  }
}
