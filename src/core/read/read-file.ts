import type { Bytes } from '../base/bytes';
import { InputError } from '../base/errors';
import { LIMITS, type Limits } from '../base/limits';
import type { Threads } from '../base/work';
import { checkSettings } from './check-settings';
import { openFile } from './formats/open-file';
import { readPart } from './read-part';
import { readParts } from './read-parts';
import { FileFault } from './terms/fault';
import type { ReadOutcome } from './terms/outcome';
import { Pacer } from './terms/pacer';
import type { ImportSettings } from './terms/settings';

export interface NamedBlob {
  readonly name: string;
  readonly blob: Bytes;
}

export interface ReadOptions {
  readonly limits?: Limits;
  /** The values that are already open in other files. */
  readonly openValues?: number;
  /** Awaited every few milliseconds with the progress. What it throws ends the reading. */
  readonly pace?: (fraction: number) => Promise<void>;
  /** Lends other threads, once it is worth it. The outcome does not depend on them. */
  readonly threads?: () => Threads | undefined;
  /** The most bytes that are parsed at a time. The outcome does not depend on it. */
  readonly chunkBytes?: number;
  /** False sends every line through PapaParse. The outcome does not depend on it. */
  readonly fastPath?: boolean;
}

const CHUNK_BYTES = 2 ** 16;

async function read(
  file: NamedBlob,
  settings: ImportSettings,
  options: ReadOptions,
): Promise<ReadOutcome> {
  const { limits = LIMITS, openValues = 0, chunkBytes = CHUNK_BYTES, fastPath = true } = options;
  const pacer = new Pacer(options.pace, options.threads);
  checkSettings(settings);
  const { parts, notices } = await openFile(file.name, file.blob, { limits, pacer, settings });
  const partOptions = { limits, openValues, chunkBytes, fastPath, pacer };
  pacer.startStage(1);
  const outcome = await (parts.length === 1
    ? readPart(parts[0], settings, partOptions)
    : readParts(parts, settings, partOptions));
  return { ...outcome, notices: [...outcome.notices, ...notices] };
}

/** Reads a file into tables. Whatever the settings leave open is guessed. */
export async function readFile(
  file: NamedBlob,
  settings: ImportSettings,
  options: ReadOptions = {},
): Promise<ReadOutcome> {
  try {
    return await read(file, settings, options);
  } catch (error) {
    if (!(error instanceof FileFault)) throw error;
    throw new InputError(`${file.name} cannot be read. ${error.message}`);
  }
}
