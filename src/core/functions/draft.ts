import { InputError } from '../base/errors';
import { plural, shorten } from '../base/format';
import { measurementsOf, seriesOf, type Catalog, type Located } from '../query/catalog';
import { resolveCondition, resolveTime } from '../query/condition';
import { checkParameters, type Settings } from '../query/parameters';
import { parseQuery } from '../query/parse';
import { fullName, resolveSeries, resolveTables, tableName } from '../query/resolve';
import type { Argument, Call, Comparison, Name, Query, Selection } from '../query/syntax';
import type { Interval } from '../series/interval';
import type { Axis } from '../series/table';
import { writeTime } from '../series/time-text';
import type { FunctionDefinition } from './common/definition';
import { DEFINITIONS } from './definitions';

export interface SeriesInput extends Located {
  readonly kind: 'series';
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
}

export function wholeSeries({ table, series }: Located): SeriesInput {
  return { kind: 'series', table, series };
}

export function seriesInputs({ inputs }: Pick<Draft, 'inputs'>): SeriesInput[] {
  return inputs.filter((input) => input.kind === 'series');
}

/** The axis that `where` and `step` are written for. */
export function axisOf(draft: Pick<Draft, 'inputs'>): Axis {
  return seriesInputs(draft)[0]?.table.axis ?? { kind: 'row' };
}

function bindArgument(catalog: Catalog, from: Name | undefined, argument: Argument): DraftInput {
  if (argument.kind === 'list') return argument;
  const input = wholeSeries(resolveSeries(catalog, resolveTables(catalog, from), argument.name));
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

function bindSelection(catalog: Catalog, { select, from }: Query): Omit<Draft, 'where'> {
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
  const scope = resolveTables(catalog, from);
  const located =
    select.kind === 'all'
      ? seriesOf(scope)
      : select.names.map((name) => resolveSeries(catalog, scope, name));
  return { definition: null, inputs: located.map(wholeSeries), settings: {} };
}

export function bindQuery(catalog: Catalog, query: Query): Draft {
  const draft = { ...bindSelection(catalog, query), where: query.where };
  // Checked here, so that every draft can be planned.
  resolveCondition(axisOf(draft), draft.where);
  return draft;
}

/** The one way from a query's text to a draft. */
export function readQuery(catalog: Catalog, text: string): Draft {
  return bindQuery(catalog, parseQuery(text));
}

function writeArgument(input: DraftInput, nameOf: (input: SeriesInput) => Name): Argument {
  if (input.kind === 'list') return input;
  const write = (time: number): { text: string } => ({ text: writeTime(input.table.axis, time) });
  const range = input.range && { from: write(input.range.from), to: write(input.range.to) };
  return { kind: 'series', name: nameOf(input), range };
}

export function writeCall(
  draft: Draft,
  definition: FunctionDefinition,
  nameOf: (input: SeriesInput) => Name,
): Call & { readonly inputs: readonly Argument[] } {
  return {
    kind: 'call',
    name: { text: definition.name },
    inputs: draft.inputs.map((input) => writeArgument(input, nameOf)),
    parameters: Object.entries(draft.settings).map(([name, value]) => ({
      name: { text: name },
      value: { text: value },
    })),
  };
}

function isAllOf(all: readonly Located[], { inputs }: Draft): boolean {
  const isWhole = (input: DraftInput, index: number): boolean =>
    input.kind === 'series' && !input.range && input.series === all[index].series;
  return all.length > 2 && inputs.length === all.length && inputs.every(isWhole);
}

/** Always names the tables, so that the query keeps its meaning when more files are opened. */
export function writeQuery(draft: Draft): Query {
  const series = seriesInputs(draft);
  const tables = [...new Set(series.map((input) => input.table))];
  const from = tables.length === 1 ? tableName(tables[0]) : undefined;
  const nameOf = (input: SeriesInput): Name =>
    from ? { parts: [input.series.name] } : fullName(input);

  let select: Selection = { kind: 'series', names: series.map(nameOf) };
  if (draft.definition) {
    select = writeCall(draft, draft.definition, nameOf);
    if (from && isAllOf(measurementsOf(tables), draft)) select = { ...select, inputs: 'all' };
  } else if (from && isAllOf(seriesOf(tables), draft)) {
    select = { kind: 'all' };
  }
  return { select, from, where: draft.where };
}
