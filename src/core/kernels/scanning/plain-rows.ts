import type { Task } from '../../base/spread';
import { finish } from '../../base/work';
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

/** Reads the lines with which a block begins, while they hold only numbers, ISO times and gaps. */
export function scanPlainRows(bytes: Uint8Array, { marks, separator }: PlainForm): PlainRows {
  const width = marks.length;
  const room = Math.ceil(bytes.length / width / CELL_BYTES);
  // eslint-disable-next-line require-yield -- A block takes less than a millisecond.
  const scanning = KernelMemory.borrow<RowsKernel, PlainRows>(rowsModule, function* (memory) {
    const { kernel } = memory;
    const start = memory.reserve((bytes.length + PADDING) / 8);
    const marksAt = memory.reserve(width / 2);
    const out = memory.reserve(room * (width + 1));
    const cells = memory.floats(out, room * (width + 1));
    new Uint8Array(cells.buffer, start).set(bytes);
    new Int32Array(cells.buffer, marksAt).set(marks);
    const end = start + bytes.length;
    const count = kernel.scanRows(start, end, marksAt, width, separator, out, 8 * room);
    const packed = new Float64Array(count * (width + 1));
    const columns = Array.from({ length: width + 1 }, (_, column) => {
      packed.set(cells.subarray(column * room, column * room + count), column * count);
      return packed.subarray(column * count, (column + 1) * count);
    });
    return { count, end: Math.min(end, kernel.stoppedAt()) - start, columns };
  });
  return finish(scanning);
}

export const plainBlocksTask: Task<{ form: PlainForm; blocks: Uint8Array[] }, PlainRows[]> = {
  name: 'plainBlocks',
  *run({ form, blocks }) {
    const scanned: PlainRows[] = [];
    for (const bytes of blocks) yield scanned.push(scanPlainRows(bytes, form)) / blocks.length;
    return scanned;
  },
};
