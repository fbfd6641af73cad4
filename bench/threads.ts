import { nodePool } from '../src/cli/node-pool';

/** The product's pool, with the threads' script that `npm run bench` has just built. */
export const threads = nodePool(new URL('../bin/lib/node/pool-thread.js', import.meta.url));
