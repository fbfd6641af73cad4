import { InputError } from '../base/errors';
import { LIMITS, type Limits } from '../base/limits';
import type { Source } from './bytes/blocks';
import { guessEncodings } from './bytes/encoding';
import { refuseBinaryFormats } from './bytes/file-kind';
import { readOpening } from './bytes/head';
import { checkSettings } from './check-settings';
import { FileFault } from './terms/fault';
import { checkColumnsExist } from './layout/columns';
import { findLayout } from './layout/layout';
import { layoutNotices } from './notices/layout-notices';
import { timeNotices } from './notices/time-notices';
import { valueNotices } from './notices/value-notices';
import type { ReadOutcome } from './terms/outcome';
import { Pacer } from './terms/pacer';
import { importReport } from './report';
import { customaryOrder } from './rows/date-order';
import { givenKeyColumns, type Guesses } from './rows/reading';
import { readUntilSettled } from './rows/settle';
import type { ImportSettings } from './terms/settings';
import { buildTables } from './tables/tables';

export interface NamedBlob {
  readonly name: string;
  readonly blob: Blob;
}

export interface ReadOptions {
  readonly limits?: Limits;
  /** The values that are already open in other files. */
  readonly openValues?: number;
  /** Awaited every few milliseconds with the progress. What it throws ends the reading. */
  readonly pace?: (fraction: number) => Promise<void>;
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
  const pacer = new Pacer(options.pace);
  checkSettings(settings);
  const opening = await readOpening(file.blob, limits);
  refuseBinaryFormats(opening, file.name);
  const encodings = settings.encoding ? [settings.encoding] : guessEncodings(opening);
  const source: Source = { blob: file.blob, encoding: encodings[0], limits, chunkBytes };

  const layout = await findLayout(source, settings, pacer.pause);
  const guesses: Guesses = {
    encodings,
    marks: layout.marks,
    dateOrder: settings.dateOrder ?? customaryOrder(layout),
    keyColumns: givenKeyColumns(settings, layout.columns),
    columns: layout.columns,
    factors: new Map(),
  };
  const doubtsEncoding = !settings.encoding && opening.every((byte) => byte < 0x80);
  const reading = { layout, guesses, settings, limits, openValues };
  const pass = await readUntilSettled(source, reading, { fastPath, doubtsEncoding }, pacer);

  checkColumnsExist(settings.keyColumns, pass.reading.guesses.columns.length);

  const built = await pacer.run(buildTables(pass, file.name));
  const { tables, arrangements } = built;
  const report = importReport(pass, built);
  const notices = [
    ...timeNotices(pass, arrangements),
    ...valueNotices(pass, built, report.columns),
    ...layoutNotices(pass),
  ];
  return { tables, notices, report };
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
