import { group, sum } from 'd3-array';
import type { Table } from '../series/table';
import type { Part } from './formats/part';
import { uniqueNames } from './layout/column-names';
import { readPart, type PartOptions } from './read-part';
import { FileFault, LimitFault } from './terms/fault';
import type { Offer, ReadNotice, ReadOutcome } from './terms/outcome';
import type { ImportSettings } from './terms/settings';
import { quoted, quotedList, skippedPart } from './terms/wording';

type OwnSettings = NonNullable<ImportSettings['parts']>;

function ownOf(own: OwnSettings, name: string): ImportSettings | undefined {
  return Object.hasOwn(own, name) ? own[name] : undefined;
}

function countValues(tables: readonly Table[]): number {
  return sum(tables, ({ series }) => sum(series, ({ values }) => values.length));
}

/** What several parts say alike is said once, and its offer is for just those parts. */
function gatherNotices(outcomes: ReadonlyMap<string, ReadOutcome>, own: OwnSettings): ReadNotice[] {
  const all = [...outcomes].flatMap(([name, { notices }]) =>
    notices.map((notice) => ({ name, notice })),
  );
  return [...group(all, ({ notice }) => JSON.stringify(notice)).values()].map((alike) => {
    const names = alike.map(({ name }) => name);
    const narrow = ({ label, settings }: Offer): Offer => {
      const changed = names.map((name) => [name, { ...ownOf(own, name), ...settings }]);
      return { label, settings: { parts: { ...own, ...Object.fromEntries(changed) } } };
    };
    const { text, offer, moreOffers } = alike[0].notice;
    return {
      ...alike[0].notice,
      text: `${quotedList(names)}: ${text}`,
      ...(offer && { offer: narrow(offer) }),
      ...(moreOffers && { moreOffers: moreOffers.map(narrow) }),
    };
  });
}

/** Beside sheets of data, a sheet of one row is a note. A lone sheet of data is named as its file. */
function keepDataSheets(parts: readonly Part[], outcomes: Map<string, ReadOutcome>): ReadNotice[] {
  const notes: string[] = [];
  const rowsOf = ({ name }: Part): number => outcomes.get(name)?.tables[0].rows ?? 0;
  for (const [workbookName, sheets] of group(parts, (part) => part.workbookName)) {
    const full = sheets.filter((sheet) => rowsOf(sheet) > 1);
    if (workbookName === undefined || full.length === 0) continue;
    notes.push(...sheets.filter((sheet) => rowsOf(sheet) === 1).map(({ name }) => name));
    const outcome = outcomes.get(full[0].name);
    if (full.length > 1 || outcome?.tables[0].name !== full[0].tableName) continue;
    const tables = outcome.tables.with(0, { ...outcome.tables[0], name: workbookName });
    outcomes.set(full[0].name, { ...outcome, tables });
  }
  for (const name of notes) outcomes.delete(name);
  return notes.map((name) => ({
    text: `Skipped ${quoted(name)}. It has only one row of numbers.`,
  }));
}

/** Reads the sheets or members of a file. One that is no table is skipped, with a notice. */
export async function readParts(
  parts: readonly Part[],
  settings: ImportSettings,
  options: PartOptions,
): Promise<ReadOutcome> {
  const { parts: own = {}, ...common } = settings;
  const outcomes = new Map<string, ReadOutcome>();
  const skipped: ReadNotice[] = [];
  let { openValues } = options;
  for (const [at, part] of parts.entries()) {
    options.pacer.startStage(1 / (parts.length - at));
    const given = ownOf(own, part.name);
    try {
      const outcome = await readPart(part, { ...common, ...given }, { ...options, openValues });
      outcomes.set(part.name, outcome);
      openValues += countValues(outcome.tables);
    } catch (error) {
      if (!(error instanceof FileFault) || error instanceof LimitFault) throw error;
      if (Object.keys(given ?? {}).length > 0)
        throw new FileFault(`${quoted(part.name)}: ${error.message}`);
      skipped.push({ text: skippedPart(part.name, error) });
    }
  }
  skipped.push(...keepDataSheets(parts, outcomes));
  // A sheet of settings often comes first, but is not what the user came for.
  const lacksTimes = ({ tables }: ReadOutcome): number => Number(tables[0].axis.kind === 'row');
  const ranked = [...outcomes].sort(([, a], [, b]) => lacksTimes(a) - lacksTimes(b));
  const first = ranked.at(0)?.[1];
  if (!first)
    throw new FileFault(
      `Nothing in it is a table of numbers. ${skipped[0]?.text ?? 'Unpack it, and open the tables in it.'}`,
    );

  const tables = ranked.flatMap(([, outcome]) => outcome.tables);
  const names = uniqueNames(tables.map(({ name }) => name));
  const understood = [...outcomes].map(([name, { report }]) => [name, report.understood]);
  return {
    tables: tables.map((table, at) => ({ ...table, name: names[at] })),
    notices: [...gatherNotices(outcomes, own), ...skipped],
    report: {
      understood: { ...common, parts: Object.fromEntries(understood) },
      columns: first.report.columns,
      parts: [
        ...ranked.map(([name, { report }]) => ({ name, report })),
        ...parts.filter(({ name }) => !outcomes.has(name)).map(({ name }) => ({ name })),
      ],
    },
  };
}
