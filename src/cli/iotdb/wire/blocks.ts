import { InputError } from '../../../core/base/errors';

/** IoTDB's TsBlock: a time column and value columns, big-endian, without the values of nulls. */
export interface Block {
  readonly times: Cells;
  readonly columns: readonly Cells[];
}

export type Cell = number | bigint | string | null;
/** A column without nulls stays a typed array. A boolean is 0 or 1. */
export type Cells = ArrayLike<Cell>;

const TYPE = { float: 3, double: 4 };
const ENCODING = { bits: 0, fourBytes: 1, eightBytes: 2, text: 3, repeated: 4 };

class BlockReader {
  private position = 0;

  constructor(private readonly bytes: Buffer) {}

  take(length: number): Buffer {
    this.position += length;
    if (this.position > this.bytes.length) throw unreadable('it ends too soon');
    return this.bytes.subarray(this.position - length, this.position);
  }

  integer(): number {
    return this.take(4).readInt32BE();
  }

  column(encoding: number, type: number, rows: number): Cells {
    if (encoding === ENCODING.repeated) {
      return new Array<Cell>(rows).fill(this.column(this.take(1)[0], type, 1)[0]);
    }
    const nulls = this.take(1)[0] === 0 ? undefined : this.bits(rows);
    if (encoding === ENCODING.bits) {
      const bits = this.bits(rows);
      return nulls ? Array.from(bits, (bit, row) => (nulls[row] ? null : bit)) : bits;
    }
    const present = rows - (nulls?.reduce((sum, bit) => sum + bit, 0) ?? 0);
    const values = this.values(encoding, type, present);
    let next = 0;
    return nulls ? Array.from(nulls, (isNull) => (isNull ? null : values[next++])) : values;
  }

  private bits(count: number): Uint8Array {
    const packed = this.take(Math.ceil(count / 8));
    return new Uint8Array(count).map((_, at) => (packed[at >> 3] >> (7 - (at & 7))) & 1);
  }

  private values(encoding: number, type: number, count: number): Cells {
    if (encoding === ENCODING.text) {
      return Array.from({ length: count }, () => this.take(this.integer()).toString());
    }
    const isWide = encoding === ENCODING.eightBytes;
    if (!isWide && encoding !== ENCODING.fourBytes) throw unreadable(`it has encoding ${encoding}`);
    // A copy, since a typed array must start on a multiple of its width.
    const { buffer } = new Uint8Array(this.take(count * (isWide ? 8 : 4)));
    if (isWide) {
      Buffer.from(buffer).swap64();
      return type === TYPE.double ? new Float64Array(buffer) : new BigInt64Array(buffer);
    }
    Buffer.from(buffer).swap32();
    return type === TYPE.float ? new Float32Array(buffer) : new Int32Array(buffer);
  }
}

function unreadable(cause: string): InputError {
  return new InputError(
    `Warpline cannot read this IoTDB's result: ${cause}. Export the data as CSV, and open that.`,
  );
}

export function readBlock(bytes: Buffer): Block {
  const reader = new BlockReader(bytes);
  const types = [...reader.take(reader.integer())];
  const rows = reader.integer();
  const [timeEncoding, ...encodings] = reader.take(types.length + 1);
  return {
    times: reader.column(timeEncoding, -1, rows),
    columns: types.map((type, at) => reader.column(encodings[at], type, rows)),
  };
}
