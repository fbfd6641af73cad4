// The library as Node gets it: all that ../core/index.ts lists, and a file may be a path.
import type { Data, OpenOptions } from '../core/index';
import { openWith } from '../core/library/open';
import { loadFile, type NodeInput } from './load-file';
import { nodePool } from './node-pool';

export * from '../core/index';
export type { NodeInput };

const pool = nodePool(new URL('./pool-thread.js', import.meta.url));

/** Reads files, so that queries can be asked of them. */
export async function open(inputs: readonly NodeInput[], options?: OpenOptions): Promise<Data> {
  const files = [];
  for (const input of [inputs].flat()) files.push(await loadFile(input));
  return openWith(pool, files, options);
}
