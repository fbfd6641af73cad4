import type { Threads } from '../../base/work';
import { scanPlainRows, type PlainForm, type PlainRows } from '../../kernels/scanning/plain-rows';
import { lineEnd, nextLine } from '../bytes/ascii';
import { readBlocks, type Source } from '../bytes/blocks';
import { checkUnpackedSize } from '../bytes/chunks';
import { isUtf8, rankCodePages, type Encoding } from '../bytes/encoding';
import type { Pause } from '../bytes/head';
import { BlockText } from './block-text';
import { ByteScanner, type Cursor } from './byte-scanner';
import type { LineReader } from './line-reader';
import type { Feed } from './pass';
import type { RowSink } from './row-sink';
import { scanAhead } from './scan-ahead';

interface TextOptions {
  readonly fastPath: boolean;
  readonly threads: () => Threads | undefined;
  /** Whether the first bytes were plain ASCII, so that UTF-8 is only presumed. */
  readonly doubtsEncoding: boolean;
}

/** Lines that are no rows are slow to read, and bring no limit nearer but that of the file. */
const MANY_IDLE_LINES = 100_000;
/** Line by line, reading goes on for this many bytes before plain rows are tried again. */
const FIRST_STRIDE = 256;
const STRIDE_GROWTH = 8;

/** Reads the lines that start before `until`. */
function readLines(
  block: BlockText,
  cursor: Cursor,
  until: number,
  scanner: ByteScanner | null,
  lines: LineReader,
  firstLine: number,
): void {
  const { bytes } = block;
  for (; cursor.at < until; cursor.line++) {
    if (cursor.line >= firstLine && lines.isBetweenPlainRows) scanner?.scan(block, cursor, until);
    if (cursor.at >= until) return;
    const end = lineEnd(bytes, cursor.at);
    if (cursor.line >= firstLine) lines.addLine(block.slice(cursor.at, end), cursor.line);
    cursor.at = nextLine(bytes, end);
  }
}

function countIdleLines(sink: RowSink, { line }: Cursor): number {
  return [...sink.groups.values()].reduce((idle, { length }) => idle - length, line);
}

export function textFeed(source: Source, options: TextOptions, pause: Pause): Feed {
  return async function* ({ reading, sink, lines }) {
    const [encoding] = reading.guesses.encodings;
    const doubtsEncoding = options.doubtsEncoding && encoding === 'utf-8';
    const scanner = options.fastPath ? new ByteScanner(reading, sink) : null;
    const cursor: Cursor = { at: 0, line: 1 };
    let nextCount = MANY_IDLE_LINES;

    const plainForm = (): PlainForm | null =>
      cursor.line >= reading.layout.grid.firstDataLine && lines.isBetweenPlainRows
        ? (scanner?.plainForm() ?? null)
        : null;

    /** Moves the cursor past the plain rows that follow it. */
    function takePlainRows(bytes: Uint8Array, scanned?: PlainRows): void {
      const form = plainForm();
      const rows = form && (scanned ?? scanPlainRows(bytes.subarray(cursor.at), form));
      if (!(rows && rows.count > 0 && sink.takeScanned(rows.columns))) return;
      cursor.at += rows.end;
      cursor.line += rows.count;
    }

    function readBlock(block: BlockText, scanned?: PlainRows): void {
      const { bytes } = block;
      cursor.at = 0;
      for (let stride = FIRST_STRIDE; cursor.at < bytes.length; stride *= STRIDE_GROWTH) {
        takePlainRows(bytes, cursor.at === 0 ? scanned : undefined);
        const until = Math.min(bytes.length, cursor.at + stride);
        readLines(block, cursor, until, scanner, lines, reading.layout.grid.firstDataLine);
      }
    }

    const blocks = scanAhead(readBlocks({ ...source, encoding }), options.threads, plainForm);
    for await (const { bytes, fraction, scanned } of blocks) {
      const read = (): Encoding[] | null => {
        const block = new BlockText(bytes);
        readBlock(block, scanned);
        const isOther = doubtsEncoding && block.isDamaged && !isUtf8(bytes);
        return isOther ? rankCodePages(bytes, reading.settings.edition) : null;
      };
      yield { bytes: bytes.length, fraction, read };
      if (cursor.line < nextCount) continue;
      nextCount += MANY_IDLE_LINES;
      if (countIdleLines(sink, cursor) > MANY_IDLE_LINES) {
        await checkUnpackedSize(source.blob, source.limits, pause);
        nextCount = Infinity;
      }
    }
  };
}
