import { seededNormal } from '../src/core/base/random';

/** How a synthetic file of four random walks is written. */
export interface CsvStyle {
  /** The time cell of a row, from its ISO text and its epoch milliseconds; null for no time. */
  readonly time: ((iso: string, epoch: number) => string) | null;
  readonly number: (value: number) => string;
  readonly separator: string;
  readonly lineEnd: string;
}

export const CLEAN: CsvStyle = {
  time: (iso) => iso,
  number: (value) => value.toFixed(3),
  separator: ',',
  lineEnd: '\n',
};

const START = Date.UTC(2024, 0, 1);
const ROWS_IN_A_PART = 20_000;

/** The file in parts, one row a second. */
export function* syntheticCsv(rows: number, style: CsvStyle = CLEAN): Generator<string> {
  const { time, number, separator, lineEnd } = style;
  const normal = seededNormal(1);
  const walks = [1000, 2000, 3000, 4000];
  yield [...(time ? ['time'] : []), 'a', 'b', 'c', 'd'].join(separator) + lineEnd;
  for (let first = 0; first < rows; first += ROWS_IN_A_PART) {
    const lines: string[] = [];
    for (let row = first; row < Math.min(rows, first + ROWS_IN_A_PART); row++) {
      const epoch = START + 1000 * row;
      const cells = walks.map((_, column) => number((walks[column] += normal() / 4)));
      if (time) cells.unshift(time(new Date(epoch).toISOString(), epoch));
      lines.push(cells.join(separator) + lineEnd);
    }
    yield lines.join('');
  }
}

export function syntheticBlob(rows: number, style: CsvStyle = CLEAN): Blob {
  return new Blob(Array.from(syntheticCsv(rows, style), (part) => new Blob([part])));
}
