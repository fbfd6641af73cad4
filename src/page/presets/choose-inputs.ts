import { clamp } from '../../core/base/numbers';
import type { Located } from '../../core/query/catalog';
import { resolveCondition } from '../../core/query/condition';
import { nearestUsualLength, usualLengths } from '../../core/series/duration';
import { EVERYTHING, intersect, isEmpty, type Interval } from '../../core/series/interval';
import { roundDown } from '../../core/series/snap';
import { stepToPair } from './common-step';
import { STEP } from '../../core/functions/common/parameters';
import {
  axisOf,
  seriesInputs,
  wholeSeries,
  type Draft,
  type DraftInput,
} from '../../core/functions/draft';
import { keptAffordable, withSettings } from './edit';

const FEWEST_PRESET_POINTS = 12;

/** A first range: a round stretch at the series' most striking point, or mid-way if out of view. */
export function suggestRange({ table, series }: Located, within: Interval): Interval {
  const visible = intersect(series.span, within);
  const span = isEmpty(visible) ? series.span : visible;
  const width = span.to - span.from;
  if (!(width > 0)) return { from: series.extremeAt || 0, to: series.extremeAt || 0 };
  const inView = width / series.step;
  const points = Math.max(Math.min(inView / 30, 64), Math.min(inView / 100, 1_000));
  const [shortest = 0] = usualLengths(
    table.axis,
    FEWEST_PRESET_POINTS * series.step,
    100 * series.step,
  );
  const wanted = Math.max(shortest, nearestUsualLength(table.axis, points * series.step));
  // However far the view is zoomed in, the range is long enough to have a shape.
  const length = Math.min(wanted, (series.span.to - series.span.from) / 2);
  const isInView = series.extremeAt >= span.from && series.extremeAt <= span.to;
  const centre = isInView ? series.extremeAt : span.from + width / 2;
  const step = nearestUsualLength(table.axis, series.step);
  const unit = Math.max(step, nearestUsualLength(table.axis, length / 4));
  const room = length < width ? span : series.span;
  const start = clamp(centre - length / 2, room.from, room.to - length);
  const from = roundDown(table.axis, start, unit);
  return { from, to: Math.max(from + step, roundDown(table.axis, from + length - step, step)) };
}

function tablesOf(draft: Draft): string {
  const names = seriesInputs(draft).map(({ table }) => table.name);
  return names.sort().join('\n');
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
  // A step or a time range that suited the old tables says nothing of new ones.
  const isFresh = tablesOf(edited) !== tablesOf(draft);
  const keepsStep = !isFresh && STEP.name in draft.settings;
  const change = keepsStep ? {} : { [STEP.name]: null, ...stepToPair(edited) };
  const where = axisOf(edited).kind === axisOf(draft).kind ? draft.where : [];
  return keptAffordable(withSettings({ ...edited, where }, change));
}

function rangeBeside({ from, to }: Interval, { table, series }: Located): Interval {
  const length = to - from + nearestUsualLength(table.axis, series.step);
  const shift = to + length <= series.span.to ? length : -length;
  return { from: from + shift, to: to + shift };
}

/** Makes an input a range of a series: beside the other input's range, if that is one too. */
export function withRange(draft: Draft, index: number, source: Located, zoom?: Interval): Draft {
  const ranged = seriesInputs(draft).filter((input) => input.range);
  const taken = ranged.find((input) => input.series === source.series)?.range;
  const range = taken
    ? rangeBeside(taken, source)
    : suggestRange(source, zoom ?? resolveCondition(axisOf(draft), draft.where));
  const inputs = draft.inputs.with(index, { ...wholeSeries(source), range });
  const edited = { ...draft, inputs };
  // A whole series against a short range would be a poor first comparison.
  const whole = seriesInputs(edited).find((input) => !input.range);
  const isLopsided = draft.definition?.pairsRows && whole && ranged.length === 0;
  return isLopsided
    ? withRange(edited, inputs.indexOf(whole), source, zoom)
    : keptAffordable(edited);
}
