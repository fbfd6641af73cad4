import type { Work } from '../../base/work';
import type { Encoding } from '../bytes/encoding';
import { tooManySeries, tooManyValues } from '../terms/limit-faults';
import type { Pacer } from '../terms/pacer';
import { LineReader } from './line-reader';
import type { Reading } from './reading';
import { RowSink } from './row-sink';

/** What one pass over the rows has gathered. */
export interface Pass {
  readonly reading: Reading;
  readonly sink: RowSink;
  readonly lines: LineReader;
  /** Set where bytes that are not UTF-8 ended the pass. */
  readonly codePages: readonly Encoding[] | null;
  readonly isComplete: boolean;
}

/** Some rows, and the way to put them into the pass's sink. */
export interface Batch {
  readonly bytes: number;
  readonly fraction: number;
  /** Returns the likely code pages if the bytes prove not to be UTF-8. */
  read(): readonly Encoding[] | null;
}

/** Gives a file's rows from the start, for one pass. */
export type Feed = (pass: Pass) => AsyncIterable<Batch>;

/** Room beyond the estimate, since lines differ in length. */
const SPARE_ROOM = 1.04;
/** With many groups, the limits are checked less often than every block. */
const GROUPS_PER_BLOCK = 200;

/** Refuses as soon as a limit is surely passed. The exact counts are known only at the end. */
function checkLimits(sink: RowSink, { limits, openValues, guesses }: Reading): void {
  let values = openValues;
  let series = 0;
  // A column of numbers may yet prove to be a key.
  const unsure =
    sink.keySample?.columns.filter((column) => guesses.columns[column].kind === 'number').length ??
    0;
  for (const group of sink.groups.values()) {
    const count = Math.max(0, group.countSeries() - unsure);
    series += count;
    values += count * (group.length + sink.waitingGaps.count);
  }
  if (values > limits.openValues) throw tooManyValues(limits, openValues);
  // Device paths make several tables, and in long form a key may yet prove to be none.
  const isOneTable =
    guesses.keyColumns.length === 0 &&
    !guesses.columns.some(({ name }) => name.startsWith('root.'));
  if (isOneTable && series > limits.seriesPerTable) throw tooManySeries(limits);
}

/** Sizes the columns for the whole file, so that they need not be copied as they grow. */
function* reserveRoom(
  sink: RowSink,
  { limits }: Reading,
  fraction: number,
  added: number,
): Work<void> {
  const group = sink.groups.size === 1 ? sink.groups.get('') : undefined;
  if (!group || fraction === 1 || group.length + 2 * added < group.times.length) return;
  const most = limits.openValues / Math.max(1, group.countSeries());
  const estimate =
    Math.min(most, fraction < 1 ? group.length / fraction : 2 * group.length) * SPARE_ROOM;
  yield* group.setCapacity(Math.ceil(Math.max(estimate, group.length * 1.125) + 3 * added));
}

function countRows(sink: RowSink): number {
  return sink.groups.get('')?.length ?? 0;
}

/**
 * Reads the rows under one set of guesses. It stops early where a row overturns one, or after the
 * batch that reaches `mostBytes`.
 */
export async function readRows(
  feed: Feed,
  reading: Reading,
  mostBytes: number,
  pacer: Pacer,
): Promise<Pass> {
  const sink = new RowSink(reading);
  const lines = new LineReader(reading, sink);
  const unfinished: Pass = { reading, sink, lines, codePages: null, isComplete: false };
  let size = 0;
  let blocksUntilCount = 0;

  for await (const { bytes, fraction, read } of feed(unfinished)) {
    if (size >= mostBytes) return unfinished;
    size += bytes;
    const rowsBefore = countRows(sink);
    const codePages = read();
    if (codePages) return { ...unfinished, codePages };
    const { provenMark } = sink.values;
    if (provenMark !== null && provenMark !== reading.guesses.marks.mark) return unfinished;
    if (--blocksUntilCount <= 0) {
      checkLimits(sink, reading);
      blocksUntilCount = sink.groups.size / GROUPS_PER_BLOCK;
    }
    if (mostBytes === Infinity) {
      await pacer.run(reserveRoom(sink, reading, fraction, countRows(sink) - rowsBefore));
    }
    await pacer.readTo(fraction);
  }
  lines.finish();
  return { ...unfinished, isComplete: true };
}
