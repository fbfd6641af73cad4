import type { Work } from '../../base/work';
import { lineEnd, nextLine } from '../bytes/ascii';
import { readBlocks, type Source } from '../bytes/blocks';
import { checkUnpackedSize } from '../bytes/chunks';
import { isUtf8, rankCodePages, type Encoding } from '../bytes/encoding';
import { tooManySeries, tooManyValues } from '../terms/limit-faults';
import type { Pacer } from '../terms/pacer';
import { BlockText } from './block-text';
import { ByteScanner, type Cursor } from './byte-scanner';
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

export interface PassOptions {
  /** The pass ends with the block that reaches this size. */
  readonly bytes: number;
  readonly fastPath: boolean;
  /** Whether the bytes so far were plain ASCII, so that UTF-8 is only presumed. */
  readonly doubtsEncoding: boolean;
}

/** Room beyond the estimate, since lines differ in length. */
const SPARE_ROOM = 1.04;
/** With many groups, the limits are checked less often than every block. */
const GROUPS_PER_BLOCK = 200;
/** Lines that are no rows are slow to read, and bring no limit nearer but that of the file. */
const MANY_IDLE_LINES = 100_000;

function readBlock(
  block: BlockText,
  cursor: Cursor,
  scanner: ByteScanner | null,
  lines: LineReader,
  firstLine: number,
): void {
  const { bytes } = block;
  for (cursor.at = 0; cursor.at < bytes.length; cursor.line++) {
    if (cursor.line >= firstLine && lines.isBetweenPlainRows) scanner?.scan(block, cursor);
    if (cursor.at === bytes.length) return;
    const end = lineEnd(bytes, cursor.at);
    if (cursor.line >= firstLine) lines.addLine(block.slice(cursor.at, end), cursor.line);
    cursor.at = nextLine(bytes, end);
  }
}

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

function countIdleLines(sink: RowSink, { line }: Cursor): number {
  return [...sink.groups.values()].reduce((idle, { length }) => idle - length, line);
}

function countRows(sink: RowSink): number {
  return sink.groups.get('')?.length ?? 0;
}

/** Reads the rows under one set of guesses, and stops early where a row overturns one. */
export async function readRows(
  source: Source,
  reading: Reading,
  options: PassOptions,
  pacer: Pacer,
): Promise<Pass> {
  const sink = new RowSink(reading);
  const lines = new LineReader(reading, sink);
  const scanner = options.fastPath ? new ByteScanner(reading, sink) : null;
  const unfinished: Pass = { reading, sink, lines, codePages: null, isComplete: false };
  const cursor: Cursor = { at: 0, line: 1 };
  let size = 0;
  let blocksUntilCount = 0;
  let isSizeChecked = false;

  for await (const { bytes, fraction } of readBlocks(source)) {
    if (size >= options.bytes) return unfinished;
    size += bytes.length;
    const block = new BlockText(bytes);
    const rowsBefore = countRows(sink);
    readBlock(block, cursor, scanner, lines, reading.layout.grid.firstDataLine);

    if (options.doubtsEncoding && block.isDamaged && !isUtf8(bytes)) {
      return { ...unfinished, codePages: rankCodePages(bytes) };
    }
    const { provenMark } = sink.values;
    if (provenMark !== null && provenMark !== reading.guesses.marks.mark) return unfinished;
    if (--blocksUntilCount <= 0) {
      checkLimits(sink, reading);
      blocksUntilCount = sink.groups.size / GROUPS_PER_BLOCK;
      if (!isSizeChecked && countIdleLines(sink, cursor) > MANY_IDLE_LINES) {
        await checkUnpackedSize(source.blob, source.limits, pacer.pause);
        isSizeChecked = true;
      }
    }
    if (options.bytes === Infinity) {
      await pacer.run(reserveRoom(sink, reading, fraction, countRows(sink) - rowsBefore));
    }
    await pacer.readTo(fraction);
  }
  lines.finish();
  return { ...unfinished, isComplete: true };
}
