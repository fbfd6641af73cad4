import type { Bytes } from '../../base/bytes';
import type { Limits } from '../../base/limits';
import { readBlocks, type Source } from './blocks';
import { readChunks } from './chunks';

export const OPENING_BYTES = 2 ** 16;

export type Pause = () => Promise<void>;

/** The first bytes of a file, unpacked but not decoded. */
export async function readOpening(
  blob: Bytes,
  limits: Limits,
  size = OPENING_BYTES,
): Promise<Uint8Array> {
  const opening = new Uint8Array(size);
  let length = 0;
  for await (const { bytes } of readChunks(blob, limits, OPENING_BYTES)) {
    const taken = bytes.subarray(0, size - length);
    opening.set(taken, length);
    length += taken.length;
    if (length === size) break;
  }
  return opening.subarray(0, length);
}

export interface HeadSize {
  readonly lines: number;
  /** Long lines end the head early, but not before there are enough to show the layout. */
  readonly characters: number;
}

const FEWEST_LINES = 12;
const MOST_CHARACTERS = 2 ** 22;

export interface Head {
  readonly lines: readonly string[];
  readonly isWholeFile: boolean;
}

export async function readHead(source: Source, size: HeadSize, pause: Pause): Promise<Head> {
  const decoder = new TextDecoder();
  const lines: string[] = [];
  let characters = 0;
  for await (const { bytes } of readBlocks(source)) {
    for (const line of decoder
      .decode(bytes, { stream: true })
      .split(/\r\n|\r|\n/)
      .slice(0, -1)) {
      const room = lines.length < FEWEST_LINES ? MOST_CHARACTERS : size.characters;
      const isFull = lines.length >= size.lines || (characters > room && lines.length > 2);
      if (isFull) return { lines, isWholeFile: false };
      lines.push(line);
      characters += line.length;
    }
    await pause();
  }
  return { lines, isWholeFile: true };
}
