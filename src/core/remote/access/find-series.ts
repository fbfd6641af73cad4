// The library opens only those of a server's series that a query names.
import { groups, min } from 'd3-array';
import { distance } from 'fastest-levenshtein';
import { InputError } from '../../base/errors';
import { formatCount } from '../../base/format';
import { LIMITS } from '../../base/limits';
import { seriesIn } from '../../query/expression';
import { splitPath } from '../../query/iotdb-path';
import type { Name, Query } from '../../query/syntax';
import { DatabaseError, type Database, type Listing, type StoredSeries } from './database';

/** So many near misses are opened for a name that fits nothing, for the error to suggest. */
const MOST_NEAR = 5;

export async function seriesUnder(
  database: Database,
  under: readonly string[],
  search = '',
): Promise<StoredSeries[]> {
  const found: StoredSeries[] = [];
  let page: Listing | undefined;
  do {
    page = await database.list({ under, search, from: page?.next });
    found.push(...page.series);
    if (found.length > LIMITS.seriesPerTable) {
      throw new InputError(
        `More than ${formatCount(LIMITS.seriesPerTable)} series lie under ` +
          `${under.join('.') || 'the server’s root'}. Name a longer path after “from”.`,
      );
    }
  } while (page.next);
  return found;
}

export async function nothingUnder(database: Database, path: readonly string[]): Promise<Error> {
  return new DatabaseError(
    `IoTDB at ${(await database.about()).address} shows no numeric series under ` +
      `${path.join('.') || 'its root'}. Check the path, and that this user has permission to read it.`,
  );
}

/** A table's name may be written as one part, with its dots within. */
export function nodesOf(parts: readonly string[]): readonly string[] {
  return parts.length === 1 ? splitPath(parts[0]) : parts;
}

function namesIn({ select, filter }: Query): Name[] {
  const inputs = select.kind === 'all' || select.inputs === 'all' ? [] : select.inputs;
  const selected = inputs.flatMap((input) => {
    if (input.kind === 'list') return [];
    return input.expression ? seriesIn(input.expression) : [input.name];
  });
  return [...selected, ...seriesIn(filter)];
}

async function candidates(
  database: Database,
  from: readonly string[],
  { parts }: Name,
): Promise<StoredSeries[]> {
  const [name] = parts.slice(-1);
  const table = nodesOf(parts.slice(0, -1));
  const places = table[0] === 'root' ? [table] : [[...from, ...table], table, from];
  for (const under of places.filter((place, at) => at === 0 || place.length > 0)) {
    const exact = (await seriesUnder(database, under, name)).filter((each) => each.name === name);
    if (exact.length > 0) return exact;
  }
  if (places[0].length === 0) return [];
  const all = await seriesUnder(database, places[0]);
  const far = (each: StoredSeries): number => distance(each.name.toLowerCase(), name.toLowerCase());
  if (min(all, far) === 0) return all.filter((each) => far(each) === 0);
  return all.sort((a, b) => far(a) - far(b)).slice(0, MOST_NEAR);
}

/** The series that a query may mean, table by table. Which it does mean is settled as for files. */
export async function seriesFor(database: Database, query: Query): Promise<StoredSeries[][]> {
  const { select } = query;
  const from = nodesOf(query.from?.parts ?? []);
  const takesAll = select.kind === 'all' || select.inputs === 'all';
  const found = takesAll ? await seriesUnder(database, from) : [];
  for (const name of namesIn(query)) found.push(...(await candidates(database, from, name)));
  return byTable([...new Map(found.map((each) => [JSON.stringify(each), each])).values()]);
}

export function byTable(series: readonly StoredSeries[]): StoredSeries[][] {
  return groups(series, ({ table }) => table).map(([, own]) => own);
}
