import { clamp } from '../base/numbers';
import { seriesOf, type Catalog, type Located } from '../query/catalog';
import { resolveCondition } from '../query/condition';
import type { Settings } from '../query/parameters';
import { nearestUsualLength, writeDuration } from '../series/duration';
import { EVERYTHING, intersect, isEmpty, type Interval } from '../series/interval';
import { roundDown } from '../series/snap';
import type { FunctionDefinition } from './common/definition';
import { fittingStep } from './common/grid';
import { FILL, PREPARATION, STEP } from './common/parameters';
import {
  axisOf,
  seriesInputs,
  wholeSeries,
  type Draft,
  type DraftInput,
  type SeriesInput,
} from './draft';
import { inputFacts, keptAffordable, withSettings } from './edit';
import { pearson } from './pearson/definition';
import { ptnsym } from './ptnsym/definition';
import { xcorr } from './xcorr/definition';

const SAME_RATE = 0.05;
const FIRST_PLOTTED = 4;

/** Series worth analysing first: counters and constants come last. */
function byInterest(located: readonly Located[]): Located[] {
  const dullness = ({ series }: Located): number =>
    (series.deviation > 0 ? 0 : 4) + { number: 0, boolean: 1, counter: 2 }[series.kind];
  return located.toSorted((a, b) => dullness(a) - dullness(b));
}

function canPair(a: Located, b: Located): boolean {
  const isTimed = ({ table }: Located): boolean => table.axis.kind === 'clock';
  const overlaps = !isEmpty(intersect(a.series.span, b.series.span));
  return a.series !== b.series && isTimed(a) === isTimed(b) && overlaps;
}

function partnerFor(catalog: Catalog, first: Located): Located | undefined {
  const nearby = [first.table, ...catalog.filter((table) => table !== first.table).reverse()];
  return byInterest(seriesOf(nearby)).find((other) => canPair(first, other));
}

/** A step for series that keep different clocks; nothing for those that line up as they are. */
export function commonStep(located: readonly Located[]): Settings {
  const [{ table, series }] = located;
  const linesUp = (other: Located): boolean => {
    if (other.table === table && other.series.rowSet === series.rowSet) return true;
    const offset = (other.series.span.from - series.span.from) / series.step;
    const isSameRate = Math.abs(other.series.step / series.step - 1) <= SAME_RATE;
    return isSameRate && Math.abs(offset - Math.round(offset)) < 1e-6;
  };
  const steps = located.map((each) => each.series.step);
  const step = fittingStep(table.axis, steps);
  if (located.every(linesUp) || !(step > 0)) return {};
  const settings = { [STEP.name]: writeDuration(table.axis, step) };
  const hasStates = located.some((each) => each.series.kind === 'boolean');
  return hasStates ? { ...settings, [FILL.name]: 'previous' } : settings;
}

/** A first range: a round stretch at the series' most striking point, or mid-way if out of view. */
export function suggestRange({ table, series }: Located, within: Interval): Interval {
  const visible = intersect(series.span, within);
  const span = isEmpty(visible) ? series.span : visible;
  const width = span.to - span.from;
  if (!(width > 0)) return { from: series.extremeAt || 0, to: series.extremeAt || 0 };
  const points = clamp(width / series.step / 30, 8, 64);
  const length = Math.min(width / 3, nearestUsualLength(table.axis, points * series.step));
  const isInView = series.extremeAt >= span.from && series.extremeAt <= span.to;
  const centre = isInView ? series.extremeAt : span.from + width / 2;
  const step = nearestUsualLength(table.axis, series.step);
  const unit = Math.max(step, nearestUsualLength(table.axis, length / 4));
  const start = clamp(centre - length / 2, span.from, span.to - length);
  const from = roundDown(table.axis, start, unit);
  return { from, to: Math.max(from + step, roundDown(table.axis, from + length - step, step)) };
}

function stepToPair(draft: Draft): Settings {
  const whole = seriesInputs(draft).filter((input) => !input.range);
  return draft.definition?.pairsRows && whole.length === 2 ? commonStep(whole) : {};
}

/** The helpful settings for a draft's function and inputs, over those in `kept`. */
export function withSuggestions(draft: Draft, kept: Settings): Draft {
  const { definition } = draft;
  if (!definition) return draft;
  const prepared = withSettings({ ...draft, settings: {} }, { ...stepToPair(draft), ...kept });
  const settings = { ...definition.suggest(inputFacts(prepared)), ...prepared.settings };
  return keptAffordable({ ...prepared, settings });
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
  return [first, wholeSeries(partner ?? first)];
}

/** What picking a function with the controls gives, going on from the draft before it. */
export function switchFunction(
  catalog: Catalog,
  definition: FunctionDefinition | null,
  before: Draft | null,
  zoom?: Interval,
): Draft {
  const chosen = before ? seriesInputs(before).map(wholeSeries) : [];
  if (chosen.length === 0) chosen.push(wholeSeries(byInterest(seriesOf(catalog))[0]));
  const where = before?.where ?? [];
  if (!definition) {
    const located = [...chosen, ...byInterest(seriesOf([chosen[0].table])).map(wholeSeries)];
    const distinct = [...new Map(located.map((input) => [input.series, input])).values()];
    return { definition, inputs: distinct.slice(0, FIRST_PLOTTED), settings: {}, where };
  }
  const within = zoom ?? resolveCondition(axisOf({ inputs: chosen }), where);
  const inputs = inputsFor(definition, catalog, chosen, within);
  const kept = Object.entries(before?.settings ?? {}).filter(([name]) =>
    PREPARATION.some((parameter) => parameter.name === name),
  );
  return withSuggestions({ definition, inputs, settings: {}, where }, Object.fromEntries(kept));
}

/** A sensible first analysis of newly opened tables. */
export function firstDraft(catalog: Catalog, fresh: Catalog): Draft {
  const [first] = byInterest(seriesOf(fresh));
  const partner = partnerFor(catalog, first);
  const start = { inputs: [wholeSeries(first)], settings: {}, where: [] };
  if (!partner || partner.series.kind === 'counter') {
    return withSuggestions({ ...start, definition: ptnsym }, {});
  }
  const inputs = [first, partner].map(wholeSeries);
  const hasDurations = first.series.evenRows || STEP.name in commonStep(inputs);
  return withSuggestions({ ...start, inputs, definition: hasDurations ? xcorr : pearson }, {});
}

/** Puts a series in one place among a draft's inputs, and adjusts what went with the old one. */
export function withSeries(draft: Draft, index: number, located: Located): Draft {
  const old = draft.inputs[index];
  const followed = (input: DraftInput): DraftInput => {
    const range = input.kind === 'series' ? input.range : undefined;
    if (!range) return wholeSeries(located);
    const fits = !isEmpty(intersect(range, located.series.span));
    return { ...wholeSeries(located), range: fits ? range : suggestRange(located, EVERYTHING) };
  };
  const inputs = draft.inputs.map((input, at) => {
    if (at === index) return followed(input);
    if (input.kind === 'list' || old.kind === 'list') return input;
    // A range of the first series moves along with it, and a whole series trades places.
    if (input.range) return index === 0 && input.series === old.series ? followed(input) : input;
    return input.series === located.series && !old.range ? old : input;
  });
  const edited = { ...draft, inputs };
  const tablesOf = (each: Draft): string =>
    seriesInputs(each)
      .map(({ table }) => table.name)
      .sort()
      .join('\n');
  const keepsClock = axisOf(edited).kind === axisOf(draft).kind;
  const step = stepToPair(edited);
  const isFresh = tablesOf(edited) !== tablesOf(draft);
  const change = isFresh ? { [STEP.name]: null, ...step } : STEP.name in draft.settings ? {} : step;
  return keptAffordable(withSettings({ ...edited, where: keepsClock ? draft.where : [] }, change));
}

/** Makes an input a range of a series: beside the other input's range, if that is one too. */
export function withRange(draft: Draft, index: number, source: Located, zoom?: Interval): Draft {
  const taken = seriesInputs(draft).find(
    (input) => input.range && input.series === source.series,
  )?.range;
  let range = suggestRange(source, zoom ?? resolveCondition(axisOf(draft), draft.where));
  if (taken) {
    const shift = taken.to - taken.from + nearestUsualLength(source.table.axis, source.series.step);
    const by = taken.to + shift <= source.series.span.to ? shift : -shift;
    range = { from: taken.from + by, to: taken.to + by };
  }
  const inputs = draft.inputs.with(index, { ...wholeSeries(source), range });
  // A whole series against a short range would be a poor first comparison.
  const [other] = seriesInputs({ inputs }).filter((input) => !input.range);
  const edited = { ...draft, inputs };
  return draft.definition?.pairsRows &&
    other &&
    !taken &&
    !seriesInputs(draft).some((each) => each.range)
    ? withRange(edited, inputs.indexOf(other), source, zoom)
    : keptAffordable(edited);
}
