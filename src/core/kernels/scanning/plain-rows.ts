import type { Task } from '../../base/share';
import rowsModule from '../wasm/built/rows';
import { KernelMemory } from '../wasm/kernel-memory';

/** The exports of scanning-simd/rows.ts. */
interface RowsKernel {
  scanRows(
    start: number,
    end: number,
    marks: number,
    width: number,
    separator: number,
    out: number,
    stride: number,
  ): number;
  stoppedAt(): number;
}

export const ISO_STAMP = 0;

export interface PlainForm {
  /** For each column the byte of its decimal mark, −1 if it may have none, or `ISO_STAMP`. */
  readonly marks: Int32Array;
  readonly separator: number;
}

export interface PlainRows {
  readonly count: number;
  /** Where the next line starts. */
  readonly end: number;
  /** The last holds the rows' offsets from UTC. Empty cells are NaN. */
  readonly columns: readonly Float64Array[];
}

/** The kernel may look this far past the last line. */
const PADDING = 32;
/** Room is made for lines of this many bytes a cell. A block of shorter ones is not finished. */
const CELL_BYTES = 3;

/**
 * Reads the lines with which a block begins, while they hold only numbers, ISO times and gaps.
 * The columns are valid until the next scan.
 */
export function scanPlainRows(bytes: Uint8Array, { marks, separator }: PlainForm): PlainRows {
  const width = marks.length;
  const room = Math.ceil(bytes.length / width / CELL_BYTES);
  const memory = KernelMemory.scratch<RowsKernel>(rowsModule);
  const { kernel } = memory;
  const start = memory.reserve((bytes.length + PADDING) / 8);
  const marksAt = memory.reserve(width / 2);
  const out = memory.reserve(room * (width + 1));
  const cells = memory.floats(out, room * (width + 1));
  new Uint8Array(cells.buffer, start).set(bytes);
  new Int32Array(cells.buffer, marksAt).set(marks);
  const end = start + bytes.length;
  const count = kernel.scanRows(start, end, marksAt, width, separator, out, 8 * room);
  const columns: Float64Array[] = [];
  for (let at = 0; at <= width; at++) columns.push(cells.subarray(at * room, at * room + count));
  return { count, end: Math.min(end, kernel.stoppedAt()) - start, columns };
}

/** A copy in one buffer, which is quicker to send than several. */
function packed({ count, end, columns }: PlainRows): PlainRows {
  const cells = new Float64Array(count * columns.length);
  const copies = columns.map((column, at) => {
    cells.set(column, at * count);
    return cells.subarray(at * count, (at + 1) * count);
  });
  return { count, end, columns: copies };
}

export const plainBlocksTask: Task<{ form: PlainForm; blocks: Uint8Array[] }, PlainRows[]> = {
  name: 'plainBlocks',
  *run({ form, blocks }) {
    const scanned: PlainRows[] = [];
    for (const bytes of blocks) {
      yield scanned.push(packed(scanPlainRows(bytes, form))) / blocks.length;
    }
    return scanned;
  },
};
