import { createReadStream } from 'node:fs';
import path from 'node:path';
import { LIMITS } from '../core/base/limits';
import { WarplineError, type FileInput, type ImportSettings } from '../core/index';

export type NodeInput =
  string | { readonly path: string; readonly settings?: ImportSettings } | FileInput;

const PIECE_BYTES = 2 ** 22;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file. Check its path.',
  EISDIR: 'It is a folder. Name the files in it.',
  EACCES: 'This user may not read it. Check its permissions.',
};

/** A copy, as a logger may go on writing. It stops past the limit, which the reader then reports. */
export async function collect(stream: AsyncIterable<Uint8Array<ArrayBuffer>>): Promise<Blob> {
  const pieces: Blob[] = [];
  let size = 0;
  for await (const bytes of stream) {
    pieces.push(new Blob([bytes]));
    size += bytes.length;
    if (size > LIMITS.fileBytes) break;
  }
  return new Blob(pieces);
}

export async function loadFile(input: NodeInput): Promise<FileInput> {
  if (typeof input === 'string') return loadFile({ path: input });
  if (typeof input !== 'object' || input === null || !('path' in input)) return input;
  try {
    const content = await collect(createReadStream(input.path, { highWaterMark: PIECE_BYTES }));
    return { name: path.basename(input.path), content, settings: input.settings };
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new WarplineError('file', `${input.path} cannot be read. ${REASONS[code] ?? message}`);
  }
}
