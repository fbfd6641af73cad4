import { sum } from 'd3-array';
import type { Source } from '../bytes/blocks';
import type { Pause } from '../bytes/head';
import { columnLabel, type Column } from '../layout/columns';
import { findGrid } from '../layout/grid';
import { findGrids, layOut, type Layout } from '../layout/layout';
import type { SampleRow } from '../layout/sample-rows';
import { FileFault } from '../terms/fault';
import type { ReadNotice } from '../terms/outcome';
import type { ImportSettings } from '../terms/settings';
import { quotedList } from '../terms/wording';
import { gridRivals } from './grid-rivals';
import { placeholderColumns, statedSampling } from './sampling';
import { withBestTime } from './time-rivals';
import { sampleTimes, timeSense } from './time-sense';

export interface Choice {
  readonly layout: Layout;
  /** The user's settings, and those that the choice adds. */
  readonly settings: ImportSettings;
  /** Each offers the reading that lost. */
  readonly notices: readonly ReadNotice[];
}

/** A later header must do this much better. Skipping settings need only cost little. */
const MARGIN = { header: 1.1, beside: 0.95 };

/**
 * What a reading yields from the first lines: the rows that it keeps, the more if their times make
 * sense, and as far as the names stand over the columns that hold something.
 */
function yieldOf(layout: Layout): number {
  const { grid, columns, time } = layout;
  const times = sampleTimes(layout);
  const timed = time ? times.filter(Number.isFinite).length / times.length : 1;
  const isFull = ({ cells }: Column): boolean => cells.filter(Boolean).length * 2 > cells.length;
  const named = columns.filter((column) => column.name !== '' && isFull(column)).length;
  const used = columns.filter((column) => column.name !== '' || isFull(column)).length;
  const naming = grid.headerRow ? named / Math.max(1, used) : 0.5;
  // Rows of settings that were taken for data do not fit the columns as the others do.
  const isTypical = ({ kinds }: SampleRow): boolean =>
    columns.every(({ index, kind }) => kinds[index] !== 'text' || kind === 'text');
  return (
    sum(grid.body, (row) => Number(isTypical(row))) * timed * (1 + timeSense(layout)) * (1 + naming)
  );
}

function layOutAgain({ grid, runnerUp }: Layout, settings: ImportSettings): Layout | null {
  try {
    const other = findGrid(grid.rows, grid.separator, settings);
    return other && layOut(other, runnerUp, settings);
  } catch (error) {
    if (error instanceof FileFault) return null;
    throw error;
  }
}

function gridNotice({ skipColumns, headerLine }: ImportSettings, first: Layout): ReadNotice {
  if (skipColumns) {
    const text = `Skipped the settings beside the data, in columns ${skipColumns[0] + 1} to ${skipColumns[skipColumns.length - 1] + 1}.`;
    return { text, offer: { label: 'Read them too', settings: { skipColumns: [] } } };
  }
  const line = first.grid.headerRow?.line ?? 0;
  const label = line > 0 ? `Take line ${line} as the header` : 'Read without a header';
  const text = headerLine
    ? `Line ${headerLine} was taken as the header.`
    : 'There is no header, so the columns are numbered.';
  return { text, offer: { label, settings: { headerLine: line } } };
}

async function chooseGrid(first: Layout, settings: ImportSettings, pause: Pause): Promise<Choice> {
  let best: Choice = { layout: first, settings, notices: [] };
  const rivals = gridRivals(first.grid, settings);
  const score = (layout: Layout): number => yieldOf(withBestTime(layout, settings));
  const firstScore = rivals.length > 0 ? score(first) : 0;
  let bestScore = 0;
  for (const rival of rivals) {
    await pause();
    const layout = layOutAgain(first, { ...settings, ...rival });
    const rivalScore = layout ? score(layout) : 0;
    const least = firstScore * (rival.skipColumns ? MARGIN.beside : MARGIN.header);
    if (!layout || rivalScore <= Math.max(least, bestScore)) continue;
    best = { layout, settings: { ...settings, ...rival }, notices: [gridNotice(rival, first)] };
    bestScore = rivalScore;
  }
  return best;
}

function chooseTime(choice: Choice): Choice {
  const layout = withBestTime(choice.layout, choice.settings);
  const [before, after] = [choice.layout, layout].map(({ time }) => time?.columns ?? []);
  const isSame = before.length === after.length && before[0] === after[0];
  if (before.length === 0 || isSame) return { ...choice, layout };
  const settings = { timeColumns: before.map(({ index }) => index) };
  const notice = {
    text: `The time was read from ${quotedList(after.map(columnLabel))}, which gives the steadiest times.`,
    offer: { label: `Read it from ${quotedList(before.map(columnLabel))}`, settings },
  };
  return { ...choice, layout, notices: [...choice.notices, notice] };
}

/** Rows without times get those of the sampling that the file states. */
function chooseSampling(choice: Choice): Choice {
  const { layout, settings } = choice;
  const isOpen = !layout.time && !settings.timeColumns && !settings.samplingInterval;
  const samplingInterval = isOpen ? statedSampling(layout)?.interval : undefined;
  if (samplingInterval === undefined) return choice;
  const skipColumns = [...(settings.skipColumns ?? []), ...placeholderColumns(layout)];
  const headerLine = layout.grid.headerRow?.line ?? 0;
  const sampled = { ...settings, samplingInterval, skipColumns };
  const notice = {
    text: `The rows were spaced ${samplingInterval} s apart, as the file states.`,
    offer: { label: 'Number the rows instead', settings: { timeColumns: [] } },
  };
  const again = layOutAgain(layout, { ...sampled, headerLine, timeColumns: [] });
  return again
    ? { layout: again, settings: sampled, notices: [...choice.notices, notice] }
    : choice;
}

/** The first guess at the layout, unless a rival yields more. The first release knew no rivals. */
export async function chooseLayout(
  source: Source,
  settings: ImportSettings,
  pause: Pause,
): Promise<Choice> {
  const [grid, runnerUp] = await findGrids(source, settings, pause);
  const first = layOut(grid, runnerUp, settings);
  await pause();
  if (settings.edition === 1) return { layout: first, settings, notices: [] };
  return chooseSampling(chooseTime(await chooseGrid(first, settings, pause)));
}
