import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { InputError } from '../core/base/errors';
import { connect, type ServerLogin } from './iotdb/connect';
import { siteFiles } from './site-files';

/** Always the same, since a browser keeps saved work apart for each port. */
export const DEFAULT_PORT = 4747;
const HIGHEST_PORT = 65535;
const HOST = '127.0.0.1';
const ANOTHER_PORT = 'Choose another with --port, or any free one with --port 0.';

/** The "bad ports" of the Fetch standard, which belong to other protocols. */
const BLOCKED_PORTS = new Set([
  1, 7, 9, 11, 13, 15, 17, 19, 20, 21, 22, 23, 25, 37, 42, 43, 53, 69, 77, 79, 87, 95, 101, 102,
  103, 104, 109, 110, 111, 113, 115, 117, 119, 123, 135, 137, 139, 143, 161, 179, 389, 427, 465,
  512, 513, 514, 515, 526, 530, 531, 532, 540, 548, 554, 556, 563, 587, 601, 636, 989, 990, 993,
  995, 1719, 1720, 1723, 2049, 3659, 4045, 4190, 5060, 5061, 6000, 6566, 6665, 6666, 6667, 6668,
  6669, 6679, 6697, 10080,
]);

const REFUSALS: Readonly<Record<string, string>> = {
  EADDRINUSE: 'is in use, perhaps by Warpline in another terminal',
  EACCES: 'is not open to this user',
};

export function toPort(text: string | boolean | undefined): number {
  if (text === undefined) return DEFAULT_PORT;
  const range = `a whole number from 0 to ${HIGHEST_PORT}, such as --port 8080`;
  if (typeof text !== 'string') throw new InputError(`--port needs ${range}.`);
  if (!/^\d+$/.test(text) || Number(text) > HIGHEST_PORT) {
    throw new InputError(`"${text}" is not a port. Give ${range}.`);
  }
  if (!BLOCKED_PORTS.has(Number(text))) return Number(text);
  throw new InputError(`Browsers refuse to open port ${text}. ${ANOTHER_PORT}`);
}

async function listen(port: number, listener: RequestListener): Promise<string> {
  // Loaded late, as it would slow the start of every query.
  const server = (await import('node:http')).createServer(listener);
  try {
    await once(server.listen(port, HOST), 'listening');
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    const reason = REFUSALS[code] ?? `could not be opened (${message})`;
    throw new InputError(`Port ${port} ${reason}. ${ANOTHER_PORT}`);
  }
  const bound = server.address() as AddressInfo;
  return `http://${bound.address}:${bound.port}/`;
}

/** Serves a folder to this computer only, and returns the page's address. */
export async function serve(site: string, port: number, login?: ServerLogin): Promise<string> {
  if (!existsSync(path.join(site, 'index.html'))) {
    throw new InputError(
      'The app has not been built. In a checkout, run npm start. From a git address, ' +
        'install again and let npm run the "prepare" script, or install a tarball.',
    );
  }
  const files = await siteFiles(site);
  if (!login) return listen(port, files);
  const bridge = (await import('./iotdb/bridge')).createBridge(await connect(login));
  return (await listen(port, bridge.before(files))) + bridge.search;
}
