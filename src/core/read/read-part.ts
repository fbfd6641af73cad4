import type { Limits } from '../base/limits';
import type { Source } from './bytes/blocks';
import { guessEncodings } from './bytes/encoding';
import { readOpening } from './bytes/head';
import { TABBED } from './cells/cell-text';
import type { Part } from './formats/part';
import { checkColumnsExist } from './layout/columns';
import { findGrids } from './layout/layout';
import { doubts } from './notices/doubts';
import { layoutNotices } from './notices/layout-notices';
import { timeNotices } from './notices/time-notices';
import { valueNotices } from './notices/value-notices';
import { importReport } from './report';
import { chooseLayout } from './rivals/choose-layout';
import { runsAcross, turnTable } from './rivals/time-across';
import { customaryOrder } from './rows/date-order';
import { givenKeyColumns, type Guesses } from './rows/reading';
import { readUntilSettled } from './rows/settle';
import { textFeed } from './rows/text-feed';
import { buildTables } from './tables/tables';
import { LimitFault } from './terms/fault';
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

const TURNED = {
  text: 'The times run across the columns, so each row was read as a series.',
  offer: { label: 'Read each column as a series', settings: { timeAcross: false } },
};

/** The settings for lines and columns then apply to the turned table. */
async function readTurned(
  part: Part,
  source: Source,
  given: ImportSettings,
  options: PartOptions,
): Promise<ReadOutcome> {
  const { separator } = { ...given, ...part.fixed };
  const [grid] = await findGrids(source, { separator }, options.pacer.pause);
  const blob = await turnTable(source, grid, options.pacer);
  const fixed = { ...TABBED, headerLine: 1 };
  const turned = { ...part, blob, fixed, found: { keyColumns: [] } };
  const outcome = await readPart(turned, { ...given, timeAcross: false }, options);
  const understood = { ...given, ...outcome.report.understood, timeAcross: true };
  return {
    tables: outcome.tables,
    notices: given.timeAcross ? outcome.notices : [TURNED, ...outcome.notices],
    report: {
      ...outcome.report,
      understood,
      fixed: ['headerLine', ...Object.keys(part.fixed ?? {})],
    },
  };
}

/** Reads one table of text. */
export async function readPart(
  part: Part,
  given: ImportSettings,
  options: PartOptions,
): Promise<ReadOutcome> {
  const { limits, openValues, chunkBytes, fastPath, pacer } = options;
  const stated = { ...part.found, ...given, ...part.fixed };
  const opening = await readOpening(part.blob, limits);
  const encodings = stated.encoding ? [stated.encoding] : guessEncodings(opening, stated.edition);
  const source: Source = { blob: part.blob, encoding: encodings[0], limits, chunkBytes };
  if (stated.timeAcross) return readTurned(part, source, given, options);

  const { layout, settings, ...choice } = await chooseLayout(source, stated, pacer.pause);
  const mayTurn = (stated.timeAcross ?? stated.timeColumns ?? stated.edition) === undefined;
  if (mayTurn && runsAcross(layout)) {
    try {
      return await readTurned(part, source, given, options);
    } catch (error) {
      // With more rows than a table has series, the columns are the series after all.
      if (!(error instanceof LimitFault)) throw error;
    }
  }
  const guesses: Guesses = {
    encodings,
    marks: layout.marks,
    dateOrder: settings.dateOrder ?? customaryOrder(layout),
    keyColumns: givenKeyColumns(settings, layout.columns),
    columns: layout.columns,
    factors: new Map(),
  };
  const doubtsEncoding = !settings.encoding && opening.every((byte) => byte < 0x80);
  const feed =
    part.feed ??
    textFeed(source, { fastPath, doubtsEncoding, threads: pacer.threads }, pacer.pause);
  const reading = { layout, guesses, settings, limits, openValues };
  const pass = await readUntilSettled(feed, reading, pacer);
  checkColumnsExist(settings.keyColumns, pass.reading.guesses.columns.length);

  const built = await pacer.run(buildTables(pass, part.tableName));
  const report = importReport(pass, built, Object.keys(part.fixed ?? {}));
  const notices = [
    ...doubts(pass, built),
    ...choice.notices,
    ...timeNotices(pass, built.arrangements),
    ...valueNotices(pass, built, report.columns),
    ...layoutNotices(pass),
  ];
  return { tables: built.tables, notices, report };
}
