import { LIMITS } from '../base/limits';
import { guessEncodings } from './bytes/encoding';
import { OPENING_BYTES, readOpening } from './bytes/head';
import { FileFault } from './terms/fault';
import type { NamedBlob } from './read-file';
import { ENCODINGS, type ImportSettings } from './terms/settings';

const LINES = 40;
const CHARACTERS = 400;
const BYTES = 2 ** 20;

/** The first lines of a file as they are written, or none if its bytes cannot be had. */
export async function rawLines(file: NamedBlob, settings: ImportSettings): Promise<string[]> {
  let opening: Uint8Array;
  try {
    opening = await readOpening(file.blob, { ...LIMITS, fileBytes: Infinity }, BYTES);
  } catch (error) {
    if (error instanceof FileFault) return [];
    throw error;
  }
  const encoding = ENCODINGS.find((known) => known === settings.encoding);
  const decoder = new TextDecoder(
    encoding ?? guessEncodings(opening.subarray(0, OPENING_BYTES))[0],
  );
  const lines = decoder.decode(opening, { stream: true }).split(/\r\n|\r|\n/, LINES + 1);
  if (lines.at(-1) === '') lines.pop();
  return lines.slice(0, LINES).map((line) => line.slice(0, CHARACTERS));
}
