import { expect } from 'vitest';
import type { ReadOutcome } from '../terms/outcome';
import { readFile, type ReadOptions } from '../read-file';
import type { ImportSettings } from '../terms/settings';

export type Content = string | Uint8Array<ArrayBuffer>;

export function read(content: Content, settings: ImportSettings = {}, options: ReadOptions = {}) {
  return readFile({ name: 'log.csv', blob: new Blob([content]) }, settings, options);
}

/** Reads a file, and checks that its reported settings and the general path give the same tables. */
export async function readChecked(content: Content, settings: ImportSettings = {}) {
  const outcome = await read(content, settings);
  expect((await read(content, outcome.report.understood)).tables).toEqual(outcome.tables);
  expect(await read(content, settings, { fastPath: false })).toEqual(outcome);
  return outcome;
}

export function seriesOf({ tables }: ReadOutcome) {
  return tables.flatMap(({ series }) => series);
}

/** The values of each series, by name. */
export function valuesOf(outcome: ReadOutcome) {
  return Object.fromEntries(seriesOf(outcome).map(({ name, values }) => [name, [...values]]));
}

/** The times of a series: numbers, or for a clock UTC without its trailing zeros. */
export function timesOf(outcome: ReadOutcome, index = 0) {
  const times = [...seriesOf(outcome)[index].times];
  if (outcome.tables[0].axis.kind !== 'clock') return times;
  return times.map((time) =>
    new Date(time / 1000).toISOString().replace(/(T00:00)?(:00)?\.000Z|Z/, ''),
  );
}

export function noticesOf({ notices }: ReadOutcome) {
  return notices.map(({ text }) => text).join('\n');
}

/** Reads a file again as the notice that matches offers. */
export async function takeOffer(content: Content, notice: RegExp) {
  const offer = (await read(content)).notices.find(({ text }) => notice.test(text))?.offer;
  if (!offer) throw new Error(`No offer matches ${notice}`);
  return readChecked(content, offer.settings);
}

/** A header, and one line for each row. */
export function lines(header: string, rows: number, line: (row: number) => string) {
  return [header, ...Array.from({ length: rows }, (_, row) => line(row)), ''].join('\n');
}

export function isoTime(seconds: number) {
  return new Date(Date.UTC(2024, 0, 1) + 1000 * seconds).toISOString();
}

export function latin1(text: string) {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}
