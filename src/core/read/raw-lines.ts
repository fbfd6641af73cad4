import { LIMITS } from '../base/limits';
import { guessEncodings } from './bytes/encoding';
import { binaryFormatOf } from './bytes/file-kind';
import { OPENING_BYTES, readOpening } from './bytes/head';
import { openFile } from './formats/open-file';
import type { Part } from './formats/part';
import { FileFault } from './terms/fault';
import { Pacer } from './terms/pacer';
import type { NamedBlob } from './read-file';
import { ENCODINGS, type ImportSettings } from './terms/settings';

const LINES = 40;
const CHARACTERS = 400;
const BYTES = 2 ** 20;

/** A file that cannot be opened is shown as it is, since its lines may show why. */
async function partToShow({ name, blob }: NamedBlob, settings: ImportSettings): Promise<Part> {
  const whole = { name: '', tableName: '', blob };
  try {
    const { parts } = await openFile(name, blob, { limits: LIMITS, pacer: new Pacer(), settings });
    return (
      parts.find((part) => Object.hasOwn(settings.parts ?? {}, part.name)) ?? parts[0] ?? whole
    );
  } catch (error) {
    if (error instanceof FileFault) return whole;
    throw error;
  }
}

/**
 * The first lines of a file as the layout logic sees them, or none if its bytes cannot be had.
 * Of several parts, it shows the first that the settings name.
 */
export async function rawLines(file: NamedBlob, given: ImportSettings): Promise<string[]> {
  const part = await partToShow(file, given);
  const settings = { ...given, ...part.fixed };
  let opening: Uint8Array;
  try {
    opening = await readOpening(part.blob, { ...LIMITS, fileBytes: Infinity }, BYTES);
    if (binaryFormatOf(opening)) return [];
  } catch (error) {
    if (error instanceof FileFault) return [];
    throw error;
  }
  const encoding = ENCODINGS.find((known) => known === settings.encoding);
  const decoder = new TextDecoder(
    encoding ?? guessEncodings(opening.subarray(0, OPENING_BYTES), settings.edition)[0],
  );
  const lines = decoder.decode(opening, { stream: true }).split(/\r\n|\r|\n/, LINES + 1);
  if (lines.at(-1) === '') lines.pop();
  return lines.slice(0, LINES).map((line) => line.slice(0, CHARACTERS));
}
