import { seriesOf, type Catalog, type Located } from '../../core/query/catalog';
import { resolveCondition } from '../../core/query/condition';
import type { Settings } from '../../core/query/parameters';
import { intersect, isEmpty, type Interval } from '../../core/series/interval';
import { suggestRange } from './choose-inputs';
import { commonStep, stepToPair } from './common-step';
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
import { pearson } from '../../core/functions/pearson/definition';
import { ptnsym } from '../../core/functions/ptnsym/definition';
import { xcorr } from '../../core/functions/xcorr/definition';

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
  const { where = [], filter } = before ?? {};
  if (!definition) {
    const located = [...chosen, ...byInterest(seriesOf([chosen[0].table])).map(wholeSeries)];
    const distinct = [...new Map(located.map((input) => [input.series, input])).values()];
    return { definition, inputs: distinct.slice(0, FIRST_PLOTTED), settings: {}, where, filter };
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
