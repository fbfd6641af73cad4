import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { InputError } from '../core/base/errors';
import type { Arguments } from './arguments';
import type { ServerLogin } from './iotdb/connect';

async function askPassword(user: string): Promise<string> {
  if (!process.stdin.isTTY) {
    throw new InputError('Set IOTDB_PASSWORD, or run this in a terminal to be asked for it.');
  }
  // What is typed is echoed into nothing.
  const output = new Writable({ write: (_, __, done) => done() });
  const reader = createInterface({ input: process.stdin, output, terminal: true });
  process.stderr.write(`IoTDB password of ${user}: `);
  try {
    for await (const line of reader) return line;
    throw new InputError('No password was given.');
  } finally {
    reader.close();
    process.stderr.write('\n');
  }
}

/** The login that a command line names, if any. A password is never an argument, which others can see. */
export async function loginOf({
  flags: { iotdb, user },
}: Arguments): Promise<ServerLogin | undefined> {
  if (iotdb === undefined && user === undefined) return undefined;
  if (typeof iotdb !== 'string' || typeof user !== 'string') {
    throw new InputError('To use IoTDB, give both --iotdb HOST:PORT and --user NAME.');
  }
  return { iotdb, user, password: process.env.IOTDB_PASSWORD ?? (await askPassword(user)) };
}
