import { InputError } from '../base/errors';
import { plural, shorten } from '../base/format';
import { measurementsOf, seriesOf, type Catalog, type Located } from '../query/catalog';
import { resolveCondition, resolveTime } from '../query/condition';
import { checkParameters, type Settings } from '../query/parameters';
import { parseQuery } from '../query/parse';
import { mapSeries, seriesIn, type Expression } from '../query/expression';
import { fullName, knowsWord, resolveSeries, resolveTables, tableName } from '../query/resolve';
import type {
  Argument,
  Call,
  Comparison,
  Name,
  Query,
  Selection,
  SeriesArgument,
} from '../query/syntax';
import type { Interval } from '../series/interval';
import type { Axis } from '../series/table';
import { writeTime } from '../series/time-text';
import { bindExpression } from './bind-expression';
import type { FunctionDefinition } from './common/definition';
import { DEFINITIONS } from './definitions';

export interface SeriesInput extends Located {
  readonly kind: 'series';
  /** Where this is given, the table and the series are the first in it. */
  readonly expression?: Expression<Located>;
  readonly range?: Interval;
}

export type DraftInput =
  SeriesInput | { readonly kind: 'list'; readonly values: readonly number[] };

/** A query bound to the open tables. The controls edit this, and write it back as a query. */
export interface Draft {
  /** Null for plain series. */
  readonly definition: FunctionDefinition | null;
  readonly inputs: readonly DraftInput[];
  readonly settings: Settings;
  readonly where: readonly Comparison[];
  readonly filter?: Expression<Located>;
}

/** A series, or an input without its range. */
export function wholeSeries({ table, series, expression }: Omit<SeriesInput, 'kind'>): SeriesInput {
  return { kind: 'series', table, series, ...(expression && { expression }) };
}

export function seriesInputs({ inputs }: Pick<Draft, 'inputs'>): SeriesInput[] {
  return inputs.filter((input) => input.kind === 'series');
}

/** Every series that a draft reads, those within its expressions and its condition too. */
export function seriesRead(draft: Draft): Located[] {
  const inInputs = seriesInputs(draft).flatMap((input) =>
    input.expression ? seriesIn(input.expression) : [input],
  );
  return [...inInputs, ...seriesIn(draft.filter)];
}

/** The ids of the files that a draft reads. */
export function filesRead(draft: Draft): Set<number> {
  const tables = seriesRead(draft).flatMap(({ table }) => table.parts ?? [table]);
  return new Set(tables.map(({ fileId }) => fileId));
}

/** The axis that `where` and `step` are written for. */
export function axisOf(draft: Pick<Draft, 'inputs'>): Axis {
  return seriesInputs(draft)[0]?.table.axis ?? { kind: 'row' };
}

function bindArgument(catalog: Catalog, from: Name | undefined, argument: Argument): DraftInput {
  if (argument.kind === 'list') return argument;
  const located = resolveSeries(catalog, resolveTables(catalog, from), argument.name);
  const expression = argument.expression && bindExpression(catalog, from, argument.expression);
  const input = wholeSeries({ ...located, expression });
  if (!argument.range) return input;
  const { axis } = input.table;
  const range = {
    from: resolveTime(axis, argument.range.from),
    to: resolveTime(axis, argument.range.to),
  };
  if (range.from <= range.to) return { ...input, range };
  throw new InputError('This range ends before it starts. Swap its ends.', argument.range.to.span);
}

function findDefinition({ name }: Call): FunctionDefinition {
  const definition = DEFINITIONS.find((known) => known.name === name.text.toLowerCase());
  if (definition) return definition;
  const known = DEFINITIONS.map((each) => each.name).join(', ');
  const message = `There is no function “${shorten(name.text, 60)}”. There are ${known}.`;
  throw new InputError(message, name.span);
}

function checkCount(definition: FunctionDefinition, count: number, { name }: Call): void {
  const { inputs, furtherInputs } = definition;
  if (count === inputs.length || (furtherInputs && count > inputs.length)) return;
  const takes = (furtherInputs ? 'at least ' : '') + plural(inputs.length, 'series', 'series');
  throw new InputError(`${definition.name} takes ${takes}, not ${count}.`, name.span);
}

function bindSelection(catalog: Catalog, { select, from }: Query): Omit<Draft, 'where' | 'filter'> {
  if (select.kind === 'call') {
    const definition = findDefinition(select);
    const inputs =
      select.inputs === 'all'
        ? measurementsOf(resolveTables(catalog, from)).map(wholeSeries)
        : select.inputs.map((argument) => bindArgument(catalog, from, argument));
    checkCount(definition, inputs.length, select);
    return {
      definition,
      inputs,
      settings: checkParameters(definition.parameters, select.name, select.parameters),
    };
  }
  const inputs =
    select.kind === 'all'
      ? seriesOf(resolveTables(catalog, from)).map(wholeSeries)
      : select.inputs.map((argument) => bindArgument(catalog, from, argument));
  return { definition: null, inputs, settings: {} };
}

export function bindQuery(catalog: Catalog, query: Query): Draft {
  const draft = { ...bindSelection(catalog, query), where: query.where };
  // Checked here, so that every draft can be planned.
  resolveCondition(axisOf(draft), draft.where);
  if (!query.filter) return draft;
  return { ...draft, filter: bindExpression(catalog, query.from, query.filter, axisOf(draft)) };
}

/** The one way from a query's text to a draft. */
export function readQuery(catalog: Catalog, text: string): Draft {
  return bindQuery(
    catalog,
    parseQuery(text, (word) => knowsWord(catalog, word)),
  );
}

function writeSeries(input: SeriesInput, nameOf: (located: Located) => Name): SeriesArgument {
  const write = (time: number): { text: string } => ({ text: writeTime(input.table.axis, time) });
  const expression = input.expression && mapSeries(input.expression, nameOf);
  const range = input.range && { from: write(input.range.from), to: write(input.range.to) };
  return { kind: 'series', name: nameOf(input), expression, range };
}

export function writeCall(
  draft: Draft,
  definition: FunctionDefinition,
  nameOf: (located: Located) => Name,
): Call & { readonly inputs: readonly Argument[] } {
  return {
    kind: 'call',
    name: { text: definition.name },
    inputs: draft.inputs.map((input) =>
      input.kind === 'list' ? input : writeSeries(input, nameOf),
    ),
    parameters: Object.entries(draft.settings).map(([name, value]) => ({
      name: { text: name },
      value: { text: value },
    })),
  };
}

function isAllOf(all: readonly Located[], { inputs }: Draft): boolean {
  const isWhole = (input: DraftInput, index: number): boolean =>
    input.kind === 'series' &&
    !input.range &&
    !input.expression &&
    input.series === all[index].series;
  return all.length > 2 && inputs.length === all.length && inputs.every(isWhole);
}

/** Always names the tables, so that the query keeps its meaning when more files are opened. */
export function writeQuery(draft: Draft): Query {
  const series = seriesInputs(draft);
  const tables = [...new Set(seriesRead(draft).map(({ table }) => table))];
  const from = tables.length === 1 ? tableName(tables[0]) : undefined;
  const nameOf = (input: Located): Name =>
    from ? { parts: [input.series.name] } : fullName(input);

  let select: Selection = {
    kind: 'series',
    inputs: series.map((input) => writeSeries(input, nameOf)),
  };
  if (draft.definition) {
    select = writeCall(draft, draft.definition, nameOf);
    if (from && isAllOf(measurementsOf(tables), draft)) select = { ...select, inputs: 'all' };
  } else if (from && isAllOf(seriesOf(tables), draft)) {
    select = { kind: 'all' };
  }
  return {
    select,
    from,
    where: draft.where,
    filter: draft.filter && mapSeries(draft.filter, nameOf),
  };
}
