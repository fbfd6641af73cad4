import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import sirv from 'sirv';
import { CommandError } from './options.js';

const HOST = '127.0.0.1';

/** @type {Record<string, string>} */
const REFUSALS = {
  EADDRINUSE: 'is in use, perhaps by Warpline in another terminal',
  EACCES: 'is not open to this user',
};

/**
 * Serves a folder to this computer only.
 * @param {string} site
 * @param {number} port
 * @returns {Promise<string>} The page's address.
 */
export async function serve(site, port) {
  if (!existsSync(path.join(site, 'index.html'))) {
    throw new CommandError(
      'The app has not been built. In a checkout, run npm start. From a git address, ' +
        'install again and let npm run the "prepare" script, or install a tarball.',
    );
  }
  // `dev` looks at the disk for each request, so that a rebuild under a running server is safe.
  const server = createServer(sirv(site, { dev: true, etag: true }));
  try {
    await once(server.listen(port, HOST), 'listening');
  } catch (error) {
    const { code = '', message } = /** @type {NodeJS.ErrnoException} */ (error);
    const reason = REFUSALS[code] ?? `could not be opened (${message})`;
    throw new CommandError(
      `Port ${port} ${reason}. Choose another with --port, or any free one with --port 0.`,
    );
  }
  const bound = /** @type {import('node:net').AddressInfo} */ (server.address());
  return `http://${bound.address}:${bound.port}/`;
}
