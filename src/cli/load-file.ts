import { open, type FileHandle } from 'node:fs/promises';
import path from 'node:path';
import type { Bytes } from '../core/base/bytes';
import { LIMITS } from '../core/base/limits';
import { WarplineError, type FileInput, type ImportSettings } from '../core/index';
import type { GivenFile } from '../core/library/open';

export type NodeInput =
  string | { readonly path: string; readonly settings?: ImportSettings } | FileInput;

/** A smaller file is copied and closed at once, so that thousands can be opened together. */
const LARGE_BYTES = 2 ** 22;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file. Check its path.',
  EISDIR: 'It is a folder. Name the files in it.',
  EACCES: 'This user may not read it. Check its permissions.',
};

/** It stops past the limit, which the reader then reports. */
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

/** Its size is fixed, so a logger may go on writing. Node's own `openAsBlob` would then fail. */
function onDisk(file: FileHandle, offset: number, size: number): Bytes {
  const within = (place: number): number =>
    place < 0 ? Math.max(0, size + place) : Math.min(place, size);
  return {
    size,
    slice: (start, end) =>
      onDisk(file, offset + within(start), Math.max(0, within(end) - within(start))),
    async arrayBuffer(spare) {
      const bytes = spare?.byteLength === size ? new Uint8Array(spare) : new Uint8Array(size);
      for (let done = 0; done < size;) {
        const { bytesRead } = await file.read(bytes, done, size - done, offset + done);
        if (bytesRead === 0) throw new Error('The file has shrunk.');
        done += bytesRead;
      }
      return bytes.buffer;
    },
  };
}

async function contentOf(file: FileHandle): Promise<Bytes> {
  const stats = await file.stat();
  if (stats.isFile() && stats.size > LARGE_BYTES) return onDisk(file, 0, stats.size);
  try {
    if (stats.isFile()) return new Blob([await file.readFile()]);
    return await collect(file.createReadStream({ highWaterMark: LARGE_BYTES }));
  } finally {
    await file.close();
  }
}

async function loadFile(input: NodeInput, opened: FileHandle[]): Promise<GivenFile> {
  if (typeof input === 'string') return loadFile({ path: input }, opened);
  if (typeof input !== 'object' || input === null || !('path' in input)) return input;
  try {
    const file = await open(input.path);
    opened.push(file);
    const content = await contentOf(file);
    return { name: path.basename(input.path), content, settings: input.settings };
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new WarplineError('file', `${input.path} cannot be read. ${REASONS[code] ?? message}`);
  }
}

/** The files can be read until `read` ends. */
export async function withFiles<T>(
  inputs: readonly NodeInput[],
  read: (files: GivenFile[]) => Promise<T>,
): Promise<T> {
  const opened: FileHandle[] = [];
  try {
    const files: GivenFile[] = [];
    for (const input of inputs) files.push(await loadFile(input, opened));
    return await read(files);
  } finally {
    await Promise.all(opened.map((file) => file.close()));
  }
}
