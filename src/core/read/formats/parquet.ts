import type { FileMetaData } from 'hyparquet';
import type { Bytes } from '../../base/bytes';
import { plural } from '../../base/format';
import type { Pause } from '../bytes/head';
import { readSlice } from '../bytes/slices';
import type { Feed, Pass } from '../rows/pass';
import { FileFault } from '../terms/fault';
import { fileTooLarge, tooManySeries, tooManyValues } from '../terms/limit-faults';
import { quotedList } from '../terms/wording';
import { clockCell, stampCell, TABBED, textCell } from '../cells/cell-text';
import { pagesOf, type ParquetColumn, type ValueKind, type Values } from './parquet-pages';
import { damagedParquet, readFooter } from './parquet-schema';
import type { Contents, Opening } from './part';

interface ParquetFile {
  readonly blob: Bytes;
  readonly metadata: FileMetaData;
  /** By their place among the stored columns. */
  readonly columns: readonly (readonly [place: number, column: ParquetColumn])[];
  /** The first row group's bytes, by column. The sample and each pass start with them. */
  readonly firstChunks: Uint8Array[];
  readonly pause: Pause;
}

const CELLS_IN_A_BATCH = 2 ** 15;
const SAMPLE_ROWS = 200;

function nextPage(pages: Iterator<Values, undefined>): Values {
  try {
    const { value } = pages.next();
    if (value) return value;
  } catch {
    // hyparquet's errors name its own workings, and any of them means damage.
  }
  throw damagedParquet();
}

function rowsOf(page: Values, start: number, end: number): Values {
  return Array.isArray(page) ? page.slice(start, end) : page.subarray(start, end);
}

/** The rows, some at a time, as one array for each column. */
async function* batchesOf({
  blob,
  metadata,
  columns,
  firstChunks,
  pause,
}: ParquetFile): AsyncGenerator<Values[]> {
  for (const group of metadata.row_groups) {
    const rows = Number(group.num_rows);
    const cursors = [];
    for (const [place, column] of columns) {
      const chunk = group.columns[place]?.meta_data;
      if (!chunk) throw damagedParquet();
      const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
      const end = start + Number(chunk.total_compressed_size);
      if (!(start >= 0 && start <= end && end <= blob.size)) throw damagedParquet();
      const kept = group === metadata.row_groups[0] ? firstChunks : [];
      const bytes = (kept[place] ??= await readSlice(blob, start, end));
      cursors.push({ pages: pagesOf(bytes, column, chunk, rows), page: [] as Values, at: 0 });
    }
    for (let done = 0; done < rows;) {
      let count = Math.ceil(CELLS_IN_A_BATCH / columns.length);
      for (const cursor of cursors) {
        if (cursor.at === cursor.page.length) {
          Object.assign(cursor, { page: nextPage(cursor.pages), at: 0 });
          await pause();
        }
        count = Math.min(count, cursor.page.length - cursor.at);
      }
      yield cursors.map((cursor) => rowsOf(cursor.page, cursor.at, (cursor.at += count)));
      done += count;
    }
  }
}

function written(value: number | string, kind: ValueKind): string {
  if (typeof value === 'string') return value;
  if (!Number.isFinite(value)) return '';
  if (kind === 'number') return String(value);
  if (kind === 'clock') return clockCell(value);
  return stampCell(value) + (kind === 'instant' ? 'Z' : '');
}

/** The names and the first rows, from which the layout is found as for any text. */
async function sampleOf(file: ParquetFile): Promise<Blob> {
  const lines = [file.columns.map(([, { name }]) => textCell(name))];
  for await (const batch of batchesOf(file)) {
    for (let row = 0; row < batch[0].length && lines.length <= SAMPLE_ROWS; row++) {
      lines.push(file.columns.map(([, { kind }], at) => textCell(written(batch[at][row], kind))));
    }
    if (lines.length > SAMPLE_ROWS) break;
  }
  return new Blob(lines.map((cells) => `${cells.join('\t')}\n`));
}

/** Whether the sink takes a column's values as they are. The rest go as text. */
function isDirect(kind: ValueKind, column: number, { reading }: Pass): boolean {
  const { time, lanes } = reading.layout;
  const part = time?.parts[time.columns.findIndex(({ index }) => index === column)];
  if (kind === 'number') return part !== 'stamp' && !reading.guesses.keyColumns.includes(column);
  return kind !== 'text' && lanes.length === 0 && part === (kind === 'clock' ? 'clock' : 'stamp');
}

function feedOf(file: ParquetFile, rows: number): Feed {
  return async function* (pass) {
    const { sink, lines } = pass;
    const kinds = file.columns.slice(0, sink.numbers.length - 1).map(([, { kind }]) => kind);
    const direct = [...kinds.keys()].filter((column) => isDirect(kinds[column], column, pass));
    const others = [...kinds.keys()].filter((column) => !direct.includes(column));
    const offset = direct.some((column) => kinds[column] === 'instant') ? 0 : NaN;
    let line = 2;

    function readBatch(batch: readonly Values[]): null {
      const { numbers } = sink;
      const arrays = direct.map((column) => batch[column] as Float64Array);
      if (others.length === 0 && sink.takeColumns(arrays)) {
        line += batch[0].length;
        return null;
      }
      for (let row = 0; row < batch[0].length; row++, line++) {
        sink.startRow();
        numbers[numbers.length - 1] = offset;
        for (let at = 0; at < arrays.length; at++) numbers[direct[at]] = arrays[at][row];
        for (const column of others)
          sink.setText(column, written(batch[column][row], kinds[column]));
        if (sink.finishRow(line)) continue;
        (sink.times ? lines.skipped : sink.waitingGaps).add(line);
        lines.lostNumbers += arrays.filter((values) => Number.isFinite(values[row])).length;
      }
      return null;
    }

    for await (const batch of batchesOf(file)) {
      const { length } = batch[0];
      const fraction = (line - 2 + length) / rows;
      yield { bytes: 8 * length * batch.length, fraction, read: () => readBatch(batch) };
    }
  };
}

export async function openParquet(
  blob: Bytes,
  tableName: string,
  { limits, pacer }: Opening,
): Promise<Contents> {
  const { metadata, stored, zone, rows, bytes } = await readFooter(blob);
  const columns = stored.flatMap((column, place) =>
    column.kind ? [[place, column] as const] : [],
  );
  const numeric = columns.filter(([, { kind }]) => kind === 'number').length;
  if (bytes > limits.fileBytes) throw fileTooLarge(limits);
  if (columns.length > 4 * limits.seriesPerTable) throw tooManySeries(limits);
  // One column of numbers may be the time.
  if (rows * Math.max(1, numeric - 1) > limits.openValues) throw tooManyValues(limits, 0);
  if (columns.length === 0) {
    throw new FileFault('Its columns are lists or maps. Save it with a row for each time.');
  }

  const file = { blob, metadata, columns, firstChunks: [], pause: pacer.pause };
  const hasInstants = columns.some(([, { kind }]) => kind === 'instant');
  const part = {
    name: '',
    tableName,
    blob: await sampleOf(file),
    fixed: { ...TABBED, headerLine: 1, decimalMark: '.', timeAcross: false },
    found: hasInstants && zone ? { zone } : {},
    feed: feedOf(file, rows),
  } as const;
  const nested = [...new Set(stored.filter(({ kind }) => !kind).map(({ name }) => name))];
  const text = `Left out ${plural(nested.length, 'column')} of lists or raw bytes: ${quotedList(nested)}.`;
  return { parts: [part], notices: nested.length > 0 ? [{ text }] : [] };
}
