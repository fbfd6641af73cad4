// Reading a million rows through readFile, against PapaParse on text that is already decoded.
import Papa from 'papaparse';
import { readFile } from '../../src/core/read/read-file';
import { bestTime, report, speedUp } from '../measure';
import { CLEAN, syntheticBlob, type CsvStyle } from '../synthetic-csv';

const ROWS = 1_000_000;

function dayFirst(iso: string): string {
  return `${iso.slice(8, 10)}.${iso.slice(5, 7)}.${iso.slice(0, 4)} ${iso.slice(11, 19)}`;
}

const VARIATIONS: Record<string, Partial<CsvStyle>> = {
  'offsets and CRLF': {
    time: (iso) => `${iso.slice(0, 19).replace('T', ' ')}+08:00`,
    lineEnd: '\r\n',
  },
  'epoch times': { time: (_, epoch) => String(epoch) },
  'no time column': { time: null },
  'semicolons and decimal commas': {
    time: dayFirst,
    separator: ';',
    number: (value) => value.toFixed(2).replace('.', ','),
  },
  'a fifth of the cells empty': { number: (value) => (value % 1 < 0.2 ? '' : value.toFixed(3)) },
  '17-digit numbers': { number: String },
  'units in the cells': { number: (value) => `${value.toFixed(1)} °C` },
  'AM/PM times': { time: (_, epoch) => amPm(new Date(epoch)) },
};

function amPm(date: Date): string {
  const hour = date.getUTCHours();
  const clock = `${hour % 12 || 12}${date.toISOString().slice(13, 19)} ${hour < 12 ? 'AM' : 'PM'}`;
  return `${date.getUTCMonth() + 1}/${date.getUTCDate()}/${date.getUTCFullYear()} ${clock}`;
}

async function timeReading(blob: Blob, runs: number, fastPath = true): Promise<number> {
  return bestTime(runs, async () => {
    const pace = (): Promise<void> => Promise.resolve();
    const { tables } = await readFile({ name: 'walks.csv', blob }, {}, { pace, fastPath });
    if (tables[0].rows !== ROWS || tables[0].series.length !== 4) throw new Error('Misread');
  });
}

function reportTime(name: string, value: number, blob: Blob): void {
  report({
    name: `read, ${name}`,
    value,
    unit: 'ms',
    detail: `${(blob.size / 1e6).toFixed(0)} MB`,
  });
}

const clean = syntheticBlob(ROWS);
const ours = await timeReading(clean, 5);
const text = await clean.text();
const papa = await bestTime(2, () => Papa.parse(text, { header: true, dynamicTyping: true }));
report(speedUp('read 1,000,000 rows, against PapaParse', papa, ours, 10));

for (const [name, style] of Object.entries(VARIATIONS)) {
  const blob = syntheticBlob(ROWS, { ...CLEAN, ...style });
  reportTime(name, await timeReading(blob, 2), blob);
}
reportTime('without the fast path', await timeReading(clean, 1, false), clean);
