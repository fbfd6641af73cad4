import type { Limits } from '../base/limits';
import type { Source } from './bytes/blocks';
import { guessEncodings } from './bytes/encoding';
import { readOpening } from './bytes/head';
import type { Part } from './formats/part';
import { checkColumnsExist } from './layout/columns';
import { findLayout } from './layout/layout';
import { layoutNotices } from './notices/layout-notices';
import { timeNotices } from './notices/time-notices';
import { valueNotices } from './notices/value-notices';
import { importReport } from './report';
import { customaryOrder } from './rows/date-order';
import { givenKeyColumns, type Guesses } from './rows/reading';
import { readUntilSettled } from './rows/settle';
import { textFeed } from './rows/text-feed';
import { buildTables } from './tables/tables';
import type { ReadOutcome } from './terms/outcome';
import type { Pacer } from './terms/pacer';
import type { ImportSettings } from './terms/settings';

export interface PartOptions {
  readonly limits: Limits;
  readonly openValues: number;
  readonly chunkBytes: number;
  readonly fastPath: boolean;
  readonly pacer: Pacer;
}

/** Reads one table of text. */
export async function readPart(
  part: Part,
  given: ImportSettings,
  options: PartOptions,
): Promise<ReadOutcome> {
  const { limits, openValues, chunkBytes, fastPath, pacer } = options;
  const settings = { ...part.found, ...given, ...part.fixed };
  const opening = await readOpening(part.blob, limits);
  const encodings = settings.encoding
    ? [settings.encoding]
    : guessEncodings(opening, settings.edition);
  const source: Source = { blob: part.blob, encoding: encodings[0], limits, chunkBytes };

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
  const feed = part.feed ?? textFeed(source, { fastPath, doubtsEncoding }, pacer.pause);
  const reading = { layout, guesses, settings, limits, openValues };
  const pass = await readUntilSettled(feed, reading, pacer);
  checkColumnsExist(settings.keyColumns, pass.reading.guesses.columns.length);

  const built = await pacer.run(buildTables(pass, part.tableName));
  const report = importReport(pass, built, Object.keys(part.fixed ?? {}));
  const notices = [
    ...timeNotices(pass, built.arrangements),
    ...valueNotices(pass, built, report.columns),
    ...layoutNotices(pass),
  ];
  return { tables: built.tables, notices, report };
}
