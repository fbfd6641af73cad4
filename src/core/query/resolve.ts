import { distance } from 'fastest-levenshtein';
import { InputError } from '../base/errors';
import { shorten } from '../base/format';
import { seriesOf, type Catalog, type CatalogTable, type Located } from './catalog';
import { splitPath } from './iotdb-path';
import { printName } from './print';
import type { Literal, Name } from './syntax';

const MOST_SUGGESTIONS = 5;
const LONGEST_COMPARED = 80;

type Equality = (a: string, b: string) => boolean;

const EXACT_THEN_ANY_CASE: readonly Equality[] = [
  (a, b) => a === b,
  (a, b) => a.normalize().toLowerCase() === b.normalize().toLowerCase(),
];

/** A path as a query's name spells it, without the backticks in which IoTDB writes odd nodes. */
function unquoted({ name }: Pick<CatalogTable, 'name'>): string {
  return name.includes('`') ? splitPath(name).join('.') : name;
}

export function tableName(table: Pick<CatalogTable, 'name'>): Name {
  const parts = splitPath(table.name);
  return {
    parts: parts[0] === 'root' && parts.join('.') === unquoted(table) ? parts : [table.name],
  };
}

export function fullName({ table, series }: Located): Name {
  return { parts: [...tableName(table).parts, series.name] };
}

/** The names nearest to what was written, as a query would write them. */
export function nearest(written: string, names: readonly Name[]): string {
  const comparable = (text: string): string => text.slice(0, LONGEST_COMPARED).toLowerCase();
  const ranked = names
    .map((name) => ({ name, far: distance(comparable(written), comparable(name.parts.join('.'))) }))
    .sort((a, b) => a.far - b.far);
  return ranked
    .slice(0, MOST_SUGGESTIONS)
    .map(({ name }) => printName(name))
    .join(', ');
}

/** The tables that `from` names: one table, a file's tables, or those under an IoTDB prefix. */
export function resolveTables(catalog: Catalog, from: Name | undefined): Catalog {
  if (catalog.length === 0) throw new InputError('No table is open. Open a file or a sample.');
  if (!from) return catalog.filter((table) => !table.isByNameOnly);
  const written = from.parts.join('.');
  const prefixOf = (name: string): string =>
    `${name}.`.slice(0, written.length + 1).replace(/\.$/, '');
  const spellings: ((table: CatalogTable) => string)[] = [
    (table) => table.name,
    unquoted,
    (table) => table.fileStem,
    (table) => prefixOf(table.name),
    (table) => prefixOf(unquoted(table)),
  ];
  for (const spell of spellings) {
    for (const equal of EXACT_THEN_ANY_CASE) {
      const found = catalog.filter((table) => equal(spell(table), written));
      if (found.length > 0) return found;
    }
  }
  const near = nearest(written, catalog.map(tableName));
  throw new InputError(`No open table is named “${shorten(written, 60)}”. Try ${near}.`, from.span);
}

function candidates(catalog: Catalog, scope: Catalog, name: Name, equal: Equality): Located[] {
  const written = name.parts.join('.');
  const bare = (): Located[] => seriesOf(scope).filter(({ series }) => equal(series.name, written));
  if (name.parts.length === 1) return bare();

  const qualified = (prefix: (table: CatalogTable) => string): Located[] =>
    seriesOf(catalog).filter(({ table, series }) =>
      equal(`${prefix(table)}.${series.name}`, written),
    );
  const byPathEnd = (): Located[] =>
    seriesOf(scope).filter(({ table, series }) =>
      [table.name, unquoted(table)].some((path) =>
        equal(`${path}.${series.name}`.slice(-written.length - 1), `.${written}`),
      ),
    );
  const readings = [
    () => qualified((table) => table.name),
    () => qualified(unquoted),
    bare,
    () => qualified((table) => table.fileStem),
    byPathEnd,
  ];
  for (const reading of readings) {
    const found = reading();
    if (found.length > 0) return found;
  }
  return [];
}

function ambiguity(catalog: Catalog, name: Name, found: readonly Located[]): InputError {
  const written = name.parts.join('.');
  const choices = nearest(written, found.map(fullName));
  const joined = catalog.find(({ parts }) =>
    parts?.some((part) => part.name === found[0].table.name),
  );
  const asOne = joined ? ` To take their tables as one, add “from ${joined.name}”.` : '';
  return new InputError(
    `“${written}” fits several series. Write one of ${choices}.${asOne}`,
    name.span,
  );
}

function withStates(tables: Catalog): Catalog {
  return tables.map((table) => ({ ...table, series: table.states }));
}

/** The column of text states that a condition compares with `label`. */
export function resolveState(
  catalog: Catalog,
  scope: Catalog,
  name: Name,
  label: Literal,
): Located {
  const written = name.parts.join('.');
  const [found] = EXACT_THEN_ANY_CASE.map((equal) =>
    candidates(withStates(catalog), withStates(scope), name, equal),
  ).filter(({ length }) => length > 0);
  if (!found) {
    const { series } = resolveSeries(catalog, scope, name);
    const way = series.kind === 'boolean' ? 'true or false' : 'a number';
    throw new InputError(
      `${written} holds no text. Compare it with ${way}, without quotes.`,
      label.span,
    );
  }
  if (found.length > 1) throw ambiguity(catalog, name, found);
  const [{ table, series }] = found;
  if (series.labels?.includes(label.text)) {
    return { table: catalog.find((each) => each.name === table.name) ?? table, series };
  }
  const labels = series.labels?.map((text) => `'${shorten(text, 40)}'`).join(', ');
  throw new InputError(
    `${written} is never “${shorten(label.text, 60)}”. It is one of ${labels}.`,
    label.span,
  );
}

/** Whether a word is the name of a table or a series, or a part of one between dots. */
export function knowsWord(catalog: Catalog, word: string): boolean {
  const part = `.${word.normalize().toLowerCase()}.`;
  return catalog
    .flatMap((table) => [
      table.name,
      table.fileStem,
      ...[...table.series, ...table.states].map(({ name }) => name),
    ])
    .some((name) => `.${name.normalize().toLowerCase()}.`.includes(part));
}

/** `scope` is the tables that `from` names. A name with its table may lie outside it. */
export function resolveSeries(catalog: Catalog, scope: Catalog, name: Name): Located {
  const written = name.parts.join('.');
  for (const equal of EXACT_THEN_ANY_CASE) {
    const found = candidates(catalog, scope, name, equal);
    if (found.length === 1) return found[0];
    if (found.length > 1) throw ambiguity(catalog, name, found);
  }
  if (seriesOf(withStates(scope)).some(({ series }) => series.name === written)) {
    throw new InputError(
      `${written} holds text. It can filter rows: where ${printName(name)} = '…'.`,
      name.span,
    );
  }
  const known =
    scope.length === 1 && name.parts.length === 1
      ? scope[0].series.map((series) => ({ parts: [series.name] }))
      : seriesOf(catalog).map(fullName);
  throw new InputError(
    `No series is named “${shorten(written, 60)}”. The nearest are ${nearest(written, known)}.`,
    name.span,
  );
}
