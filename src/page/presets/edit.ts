import { resolveCondition } from '../../core/query/condition';
import { applies, type Settings } from '../../core/query/parameters';
import { usualLengths, writeDuration } from '../../core/series/duration';
import { intersect, isEmpty } from '../../core/series/interval';
import { UNASKED_CELLS, type InputFacts } from '../../core/functions/common/definition';
import { PREPARATION, STEP } from '../../core/functions/common/parameters';
import { axisOf, seriesInputs, type Draft, type DraftInput } from '../../core/functions/draft';
import { settingsInPoints, stepOf } from '../../core/functions/lengths';

/** New values by name; null takes a parameter out of the query. */
export type SettingsChange = Readonly<Record<string, string | null>>;

/** A range with fewer points than this has no shape to speak of. */
const FEWEST_RANGE_POINTS = 6;
const USUAL_COUNT = '5';

/** Also drops the parameters that the change outdates, or leaves without what they need. */
export function withSettings(draft: Draft, change: SettingsChange): Draft {
  const declared = draft.definition?.parameters ?? [];
  const outdated = declared.flatMap((each) => (each.name in change ? (each.outdates ?? []) : []));
  const merged = Object.entries({ ...draft.settings, ...change }).filter(
    (entry): entry is [string, string] => entry[1] !== null,
  );
  const all: Settings = Object.fromEntries(merged);
  const kept = merged.filter(([name]) => {
    const parameter = declared.find((each) => each.name === name);
    return parameter && applies(parameter, all) && (name in change || !outdated.includes(name));
  });
  // A required parameter stays. If it was a word such as `auto`, that no longer applies.
  const required = declared.flatMap(({ name, ...each }) => {
    if (!('required' in each && outdated.includes(name) && name in all) || name in change)
      return [];
    return [[name, Number(all[name]) ? all[name] : USUAL_COUNT]];
  });
  return { ...draft, settings: Object.fromEntries([...required, ...kept]) };
}

/** The settings that every function shares. */
export function preparationOf({ settings }: Draft): Settings {
  const names = PREPARATION.map(({ name }) => name);
  return Object.fromEntries(Object.entries(settings).filter(([name]) => names.includes(name)));
}

function factsOf(draft: Draft, input: DraftInput): InputFacts {
  if (input.kind === 'list') {
    return { axis: { kind: 'row' }, length: input.values.length, isWhole: false };
  }
  const { table, series, range } = input;
  const covered = intersect(series.span, range ?? resolveCondition(axisOf(draft), draft.where));
  const width = isEmpty(covered) ? 0 : covered.to - covered.from;
  const step = stepOf(draft);
  const share = width / (series.span.to - series.span.from) || 0;
  const length = step ? width / step + 1 : share * (series.count - 1) + 1;
  return { axis: table.axis, series, length: Math.round(length), isWhole: !range };
}

export function inputFacts(draft: Draft): InputFacts[] {
  return draft.inputs.map((input) => factsOf(draft, input));
}

/** Whether a draft names places or lengths on its axis. */
export function usesAxis(draft: Draft): boolean {
  const hasRange = seriesInputs(draft).some((input) => input.range);
  return hasRange || draft.where.length > 0 || STEP.name in draft.settings;
}

/** Whether every range, and the time range, meets its series. */
export function coversData(draft: Draft): boolean {
  const where = resolveCondition(axisOf(draft), draft.where);
  return seriesInputs(draft).every(
    ({ series, range }) => !isEmpty(intersect(series.span, range ?? where)),
  );
}

function isAffordable(draft: Draft): boolean {
  const lengths = inputFacts(draft).map((facts) => facts.length);
  return (draft.definition?.cells?.(lengths, settingsInPoints(draft)) ?? 0) <= UNASKED_CELLS;
}

/** Sets the finest step that keeps the work within what the controls may start unasked. */
export function keptAffordable(draft: Draft): Draft {
  const isTooCoarse = inputFacts(draft).some(
    (facts) => facts.series && !facts.isWhole && facts.length < FEWEST_RANGE_POINTS,
  );
  const start = isTooCoarse && stepOf(draft) ? withSettings(draft, { [STEP.name]: null }) : draft;
  const [first] = seriesInputs(start);
  if (!first || isAffordable(start)) return start;
  const { axis } = first.table;
  const { step, span } = first.series;
  const coarser = usualLengths(axis, (stepOf(start) ?? step) * 1.5, span.to - span.from).map(
    (length) => withSettings(start, { [STEP.name]: writeDuration(axis, length) }),
  );
  return coarser.find(isAffordable) ?? coarser.at(-1) ?? start;
}
