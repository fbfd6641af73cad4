import Papa from 'papaparse';
import { InputError } from '../base/errors';
import type { Limits } from '../base/limits';
import type { Axis, Series } from '../series/table';
import type { ReadOutcome } from './outcome';
import type { ImportSettings } from './settings';

export interface NamedBlob {
  readonly name: string;
  readonly blob: Blob;
}

export interface ReadOptions {
  readonly limits?: Limits;
  readonly openValues?: number;
  readonly pace?: (fraction: number) => Promise<void>;
}

const ISO_TIME = /^\d{4}-\d\d-\d\d(?:[T ][\d:.]+(Z|[+-]\d\d:\d\d)?)?$/;

function readTime(cell: string): number {
  const needsZone = cell.length > 10 && !ISO_TIME.exec(cell)?.[1];
  return Date.parse(cell.replace(' ', 'T') + (needsZone ? 'Z' : '')) * 1000;
}

/** Reads a plain CSV file with a header, and ISO times in its first column or none. */
export async function readFile(
  file: NamedBlob,
  settings: ImportSettings,
  options: ReadOptions = {},
): Promise<ReadOutcome> {
  const [header, ...rows] = Papa.parse<string[]>(await file.blob.text(), {
    skipEmptyLines: true,
    delimiter: settings.separator ?? ',',
  }).data;
  await options.pace?.(0.5);
  if (rows.length === 0) throw new InputError(`${file.name} has no rows of data.`);
  const clock = ISO_TIME.exec(rows[0][0]);
  const axis: Axis = clock
    ? { kind: 'clock', zone: clock[1]?.replace('Z', 'UTC') ?? 'UTC' }
    : { kind: 'row' };
  const times = Float64Array.from(rows, (row, index) => (clock ? readTime(row[0]) : index));
  const device = /^(root\..+)\./.exec(header[1] ?? '')?.[1];
  const series = header
    .map((name, column): Series => ({
      name: device ? name.slice(device.length + 1) : name,
      kind: 'number',
      times,
      values: Float64Array.from(rows, (row) => parseFloat(row[column])),
    }))
    .slice(clock ? 1 : 0);
  const name = device ?? file.name.replace(/\.[^.]+$/, '');
  return {
    tables: [{ name, axis, rows: rows.length, series }],
    notices: [],
    report: { understood: settings, columns: [] },
  };
}
