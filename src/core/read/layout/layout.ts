import type { Source } from '../bytes/blocks';
import { readHead, type Head, type HeadSize, type Pause } from '../bytes/head';
import { refuseOtherText } from '../bytes/file-kind';
import { FileFault } from '../terms/fault';
import type { ImportSettings } from '../terms/settings';
import { checkColumnsExist, describeColumns, type Column, type MarkGuess } from './columns';
import type { Grid } from './grid';
import { findLanes, type Lane } from './lanes';
import { rankGrids } from './separator';
import { guessTimeColumns } from './time-columns';
import { planTime, type TimePlan } from './time-plan';

/** What the first lines of a file say about all of it. */
export interface Layout {
  readonly grid: Grid;
  /** The grid under the next best separator. */
  readonly runnerUp: Grid | undefined;
  readonly columns: readonly Column[];
  readonly marks: MarkGuess;
  readonly time: TimePlan | null;
  readonly lanes: readonly Lane[];
}

// The second size is for long preambles, and for numbers that start late.
const HEAD_SIZES: readonly HeadSize[] = [
  { lines: 200, characters: 2 ** 15 },
  { lines: 5000, characters: 2 ** 19 },
];

function nothingToRead({ lines }: Head, settings: ImportSettings): FileFault {
  const filled = lines.filter((line) => /[^\s,;]/.test(line)).length;
  if (filled === 0) return new FileFault('It is empty. Export the data again.');
  if (filled === 1) {
    return new FileFault('It has a header but no rows of data. Export the data again.');
  }
  const isSet = settings.separator ?? settings.headerLine ?? settings.encoding;
  const wayOut =
    isSet === undefined ? 'Open a table with numbers in it' : 'Check the import settings';
  return new FileFault(`It has no column of numbers. ${wayOut}.`);
}

function isConvincing(grid: Grid | undefined, head: Head): boolean {
  if (!grid) return false;
  const mayBeSettings =
    grid.profile[0] === 'text' && !grid.profile.includes('time') && grid.profile.length < 5;
  return grid.body.length * 3 > head.lines.length && !mayBeSettings;
}

export async function findGrids(
  source: Source,
  settings: ImportSettings,
  pause: Pause,
): Promise<Grid[]> {
  const [usual, long] = HEAD_SIZES;
  const rank = (head: Head): Promise<Grid[]> =>
    rankGrids(head.lines, settings, source.limits, pause);
  const lines = (settings.headerLine ?? 0) + usual.lines;
  let head = await readHead(source, lines > 1.5 * usual.lines ? long : usual, pause);
  refuseOtherText(head.lines.slice(0, 50).join('\n'));
  let grids = await rank(head);
  if (!head.isWholeFile && !isConvincing(grids[0], head)) {
    head = await readHead(source, long, pause);
    grids = await rank(head);
  }
  if (grids.length === 0) throw nothingToRead(head, settings);
  return grids;
}

/** Takes the first guess at whatever the settings leave open. */
export function layOut(grid: Grid, runnerUp: Grid | undefined, settings: ImportSettings): Layout {
  const { columns, marks } = describeColumns(grid, settings.decimalMark);
  checkColumnsExist(settings.timeColumns, columns.length);

  const free = columns.map((column): Column =>
    settings.keyColumns?.includes(column.index)
      ? { ...column, kind: 'empty', numbers: [] }
      : column,
  );
  const timeColumns =
    settings.timeColumns?.map((index) => columns[index]) ?? guessTimeColumns(free);
  if (timeColumns.some(({ index }) => settings.keyColumns?.includes(index))) {
    throw new FileFault(
      'A column cannot be both a time and a key. Change one of the two in the import settings.',
    );
  }
  if (timeColumns.length === 0 && settings.timeColumns === undefined && settings.timeFormat) {
    // A format without a column can only mean the first one.
    timeColumns.push(columns[0]);
  }
  return withTime({ grid, runnerUp, columns, marks, time: null, lanes: [] }, timeColumns, settings);
}

export function withTime(
  layout: Layout,
  timeColumns: readonly Column[],
  settings: ImportSettings,
): Layout {
  const { columns, grid } = layout;
  const time = timeColumns.length > 0 ? planTime(timeColumns, columns, grid, settings) : null;
  const lanes = time && !settings.keyColumns?.length ? findLanes(time, columns) : [];
  return { ...layout, time, lanes };
}
