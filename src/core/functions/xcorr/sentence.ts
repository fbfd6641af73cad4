import { formatCorrelation, formatCount, plural } from '../../base/format';
import { roundToDigits } from '../../base/numbers';
import { describeLength } from '../../series/duration';
import { spacingOf } from '../../series/spacing';
import type { Axis } from '../../series/table';
import type { Peak } from './peaks';
import type { Verdict } from './verdict';

/** What a lag of one row is on an axis; null where the rows are uneven. */
export interface LagUnit {
  readonly axis: Axis;
  readonly step: number | null;
}

export function lagUnit(axis: Axis, times: Float64Array): LagUnit {
  // The mean step is the better measure of a clock that jitters or is rounded.
  const meanStep = (times[times.length - 1] - times[0]) / (times.length - 1);
  return { axis, step: spacingOf(times).even ? roundToDigits(meanStep, 12) : null };
}

export function describeLag({ axis, step }: LagUnit, lag: number): string {
  return step === null ? plural(lag, 'row') : describeLength(axis, lag * step);
}

function relation([a, b]: readonly string[], unit: LagUnit, { lag, value }: Peak): string {
  const size = `${value < 0 ? ', inversely' : ''} (r = ${formatCorrelation(value)})`;
  if (lag === 0)
    return `${a} and ${b} move at the same time, a lag of ${describeLag(unit, 0)}${size}`;
  const [follower, leader] = lag > 0 ? [a, b] : [b, a];
  return `${follower} follows ${leader} by ${describeLag(unit, Math.abs(lag))}${size}`;
}

function rivalsClause(unit: LagUnit, rivals: readonly Peak[]): string {
  if (rivals.length === 0) return '';
  const [next] = rivals;
  const example = `${describeLag(unit, next.lag)}${next.value < 0 ? ', inversely' : ''}`;
  if (rivals.length === 1) return ` Another lag (${example}) fits nearly as well.`;
  return ` ${formatCount(rivals.length)} other lags (such as ${example}) fit nearly as well.`;
}

export function lagSentence(names: readonly string[], unit: LagUnit, verdict: Verdict): string {
  const { named, changesPeak } = verdict;
  const peak = `r = ${formatCorrelation(named.value)} at a lag of ${describeLag(unit, named.lag)}`;
  if (changesPeak) {
    return (
      `Judged by their changes, ${relation(names, unit, changesPeak)}. ` +
      `The values themselves peak with ${peak}, which a trend or a step can distort.`
    );
  }
  if (verdict.kind !== 'clear') {
    const source =
      verdict.kind === 'drift' ? 'to such slow series' : `among ${plural(verdict.lags, 'lag')}`;
    return (
      `No clear relation between ${names.join(' and ')}: the peak, ${peak}, ` +
      `is no greater than chance would give ${source}.`
    );
  }
  const caution = verdict.isTrendBound
    ? ' A trend or a step pulls the peak towards 0, and may hide a delay.'
    : rivalsClause(unit, verdict.rivals);
  return `${relation(names, unit, named)}.${caution}`;
}
