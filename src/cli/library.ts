// The library as Node gets it: all that ../core/index.ts lists, and a file may be a path.
import { open as openContents, type Data, type OpenOptions } from '../core/index';
import { loadFile, type NodeInput } from './load-file';

export * from '../core/index';
export type { NodeInput };

/** Reads files, so that queries can be asked of them. */
export async function open(inputs: readonly NodeInput[], options?: OpenOptions): Promise<Data> {
  const files = [];
  for (const input of [inputs].flat()) files.push(await loadFile(input));
  return openContents(files, options);
}
