import { sum } from 'd3-array';
import { clamp } from '../../core/base/numbers';
import { nearestUsualLength, usualLengths } from '../../core/series/duration';
import { roundDown } from '../../core/series/snap';
import { seriesOf, type Catalog, type CatalogTable, type Located } from '../../core/query/catalog';
import { resolveCondition } from '../../core/query/condition';
import type { Settings } from '../../core/query/parameters';
import { intersect, isEmpty, type Interval } from '../../core/series/interval';
import { suggestRange } from './choose-inputs';
import { stepToPair } from './common-step';
import type { FunctionDefinition } from '../../core/functions/common/definition';
import { DIFF, PREPARATION, STEP } from '../../core/functions/common/parameters';
import {
  axisOf,
  seriesInputs,
  wholeSeries,
  type Draft,
  type DraftInput,
  type SeriesInput,
} from '../../core/functions/draft';
import { inputFacts, keptAffordable, withSettings } from './edit';
import { pairsCandidates } from './pairs-candidates';
import { pairs } from '../../core/functions/pairs/definition';

/** Side by side, tables with rows of their own take much more room than they do apart. */
const MOST_OVERVIEW_VALUES = 2e7;
const STRETCH_POINTS = 300;
const MOST_NAMED_SERIES = 200;

/** Series worth analysing first: counters and constants come last. */
function byInterest<Each extends Located>(located: readonly Each[]): Each[] {
  const dullness = ({ series }: Located): number =>
    (series.deviation > 0 ? 0 : 4) + { number: 0, boolean: 1, counter: 2 }[series.kind];
  return located.toSorted((a, b) => dullness(a) - dullness(b));
}

function isTimed({ table }: Located): boolean {
  return table.axis.kind === 'clock';
}

function overlaps(a: Located, b: Located): boolean {
  return isTimed(a) === isTimed(b) && !isEmpty(intersect(a.series.span, b.series.span));
}

/** The most interesting other series from the same times; else another run of it. */
function partnerFor(catalog: Catalog, first: Located): Located | undefined {
  const others = catalog.filter((table) => table !== first.table && !table.parts).reverse();
  const candidates = byInterest(
    seriesOf(first.table.parts ? [first.table] : [first.table, ...others]),
  ).filter((other) => other.series !== first.series && isTimed(other) === isTimed(first));
  return (
    candidates.find((other) => overlaps(first, other)) ??
    candidates.find(({ series }) => series.name === first.series.name)
  );
}

/** All the series of some tables, or of the first one where that would be too much. */
function overviewInputs(tables: Catalog): SeriesInput[] {
  const all = seriesOf(tables);
  const values = all.length * sum(tables, (table) => table.rows);
  const fits = all.length <= MOST_NAMED_SERIES && values <= MOST_OVERVIEW_VALUES;
  return (fits ? all : seriesOf([tables[0]])).map(wholeSeries);
}

/** The helpful settings for a draft's function and inputs, over those in `kept`. */
export function withSuggestions(draft: Draft, kept: Settings): Draft {
  const { definition } = draft;
  if (!definition) return draft;
  const prepared = withSettings({ ...draft, settings: {} }, { ...stepToPair(draft), ...kept });
  const settings = { ...definition.suggest(inputFacts(prepared)), ...prepared.settings };
  return keptAffordable({ ...prepared, settings });
}

/** A lone series is compared with itself at another time: two round stretches, side by side. */
function twoStretches(input: SeriesInput, within: Interval): SeriesInput[] {
  const { table, series } = input;
  const visible = intersect(series.span, within);
  const span = isEmpty(visible) ? series.span : visible;
  const longest = Math.min((span.to - span.from + series.step) / 3, STRETCH_POINTS * series.step);
  const length = usualLengths(table.axis, 2 * series.step, longest).at(-1);
  if (!length) return [input, input];
  const start = clamp(
    roundDown(table.axis, series.extremeAt, length),
    span.from,
    span.to - 2 * length,
  );
  const rangeFrom = (from: number): Interval => ({
    from,
    to: from + length - nearestUsualLength(table.axis, series.step),
  });
  return [start, start + length].map((from) => ({ ...input, range: rangeFrom(from) }));
}

function inputsFor(
  definition: FunctionDefinition,
  catalog: Catalog,
  [first, second]: readonly SeriesInput[],
  within: Interval,
): DraftInput[] {
  if (definition.inputs.length === 1) return [first];
  if (definition.inputs[1].sketchable) {
    return [first, { ...first, range: suggestRange(first, within) }];
  }
  const partner = second && second.series !== first.series ? second : partnerFor(catalog, first);
  const isWorthy = partner && partner.series.deviation > 0 && partner.series.kind !== 'counter';
  if (!isWorthy && definition.inputs[0].selectable) return twoStretches(first, within);
  return [first, wholeSeries(partner ?? first)];
}

/** What picking a function with the controls gives, going on from the draft before it. */
export function switchFunction(
  catalog: Catalog,
  definition: FunctionDefinition | null,
  before: Draft | null,
  zoom?: Interval,
): Draft {
  const inputsBefore = before ? seriesInputs(before).map(wholeSeries) : [];
  const chosen = before?.definition ? inputsBefore : byInterest(inputsBefore);
  if (chosen.length === 0) chosen.push(wholeSeries(byInterest(seriesOf(catalog))[0]));
  const { where = [], filter } = before ?? {};
  if (!definition) {
    const tables = [
      ...new Set(
        chosen.filter((input) => isTimed(input) === isTimed(chosen[0])).map(({ table }) => table),
      ),
    ];
    return { definition, inputs: overviewInputs(tables), settings: {}, where, filter };
  }
  const within = zoom ?? resolveCondition(axisOf({ inputs: chosen }), where);
  const candidates =
    definition === pairs ? pairsCandidates(catalog, { inputs: chosen }).map(wholeSeries) : [];
  const inputs =
    candidates.length > 0 ? candidates : inputsFor(definition, catalog, chosen, within);
  // A step that served two clocks or a long range would only blur the next function's input.
  const stepWasForInputs =
    before &&
    (STEP.name in stepToPair(before)
      ? !definition.pairsRows
      : seriesInputs(before).some((each) => each.range));
  const carried = stepWasForInputs ? [DIFF] : PREPARATION;
  const kept = Object.entries(before?.settings ?? {}).filter(([name]) =>
    carried.some((parameter) => parameter.name === name),
  );
  return withSuggestions(
    { definition, inputs, settings: {}, where, filter },
    Object.fromEntries(kept),
  );
}

/** What newly opened tables start on: their Overview, with the other tables from the same times. */
export function firstDraft(catalog: Catalog, fresh: Catalog): Draft {
  const own = fresh.some(({ parts }) => !parts) ? fresh.filter(({ parts }) => !parts) : fresh;
  const [first] = byInterest(seriesOf(own));
  const belongs = (table: CatalogTable): boolean => {
    const other = { table, series: table.series[0] };
    if (own.includes(table)) return isTimed(other) === isTimed(first);
    return !table.parts && !first.table.parts && isTimed(other) && overlaps(first, other);
  };
  const tables = new Set([first.table, ...catalog.filter(belongs)]);
  return { definition: null, inputs: overviewInputs([...tables]), settings: {}, where: [] };
}
