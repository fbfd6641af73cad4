import type { Located } from '../../core/query/catalog';
import type { Settings } from '../../core/query/parameters';
import { writeDuration } from '../../core/series/duration';
import { intersect, isEmpty } from '../../core/series/interval';
import { fittingStep } from '../../core/functions/common/grid';
import { FILL, STEP } from '../../core/functions/common/parameters';
import { seriesInputs, type Draft } from '../../core/functions/draft';

const SAME_RATE = 0.05;

/** A step for series that keep different clocks; nothing for those that line up as they are. */
function commonStep(located: readonly Located[]): Settings {
  const [{ table, series }] = located;
  const linesUp = (other: Located): boolean => {
    if (other.table === table && other.series.rowSet === series.rowSet) return true;
    const offset = (other.series.span.from - series.span.from) / series.step;
    const isSameRate = Math.abs(other.series.step / series.step - 1) <= SAME_RATE;
    return isSameRate && Math.abs(offset - Math.round(offset)) < 1e-6;
  };
  const steps = located.map((each) => each.series.step);
  const step = fittingStep(table.axis, steps);
  const isOneKind = located.every((each) => each.table.axis.kind === table.axis.kind);
  if (!isOneKind || located.every(linesUp) || !(step > 0)) return {};
  const settings = { [STEP.name]: writeDuration(table.axis, step) };
  const hasStates = located.some((each) => each.series.kind === 'boolean');
  return hasStates ? { ...settings, [FILL.name]: 'previous' } : settings;
}

export function stepToPair(draft: Draft): Settings {
  const whole = seriesInputs(draft).filter((input) => !input.range);
  const meet =
    whole.length === 2 && !isEmpty(intersect(whole[0].series.span, whole[1].series.span));
  return draft.definition?.pairsRows && meet ? commonStep(whole) : {};
}
