import { Client } from '../../src/cli/iotdb/wire/client';

const DOUBLE = 4;
const TABLET_ROWS = 100_000;

function bigEndian(array: Float64Array | BigInt64Array): Buffer {
  return Buffer.from(array.buffer).swap64();
}

/** A session that can also write, for seeding a server of our own. */
export class Administrator extends Client {
  async run(...statements: string[]): Promise<void> {
    for (const statement of statements) await this.execute('executeStatementV2', statement);
  }

  /** Stores doubles in the tree model. Times are in the server's unit. */
  async insert(
    device: string,
    times: readonly number[],
    columns: Readonly<Record<string, readonly number[]>>,
  ): Promise<void> {
    for (let start = 0; start < times.length; start += TABLET_ROWS) {
      const part = (all: readonly number[]): number[] => all.slice(start, start + TABLET_ROWS);
      const values = Object.values(columns).map((all) => bigEndian(new Float64Array(part(all))));
      await this.ask('insertTablet', {
        1: this.id,
        2: device,
        3: Object.keys(columns),
        4: Buffer.concat(values),
        5: bigEndian(new BigInt64Array(part(times).map(BigInt))),
        6: values.map(() => DOUBLE),
        7: part(times).length,
      });
    }
  }
}
