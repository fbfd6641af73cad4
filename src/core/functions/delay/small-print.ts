import { sum } from 'd3-array';
import { formatCorrelation, formatCount, formatValue, plural } from '../../base/format';
import { roundToDigits } from '../../base/numbers';
import { FALSE_ALARMS, type Comparison } from '../../kernels/lags/compare';
import type { Prepared } from '../../kernels/lags/prepare/prepared';
import { rulerOf, type DelayFinding } from './finding';
import type { Trial } from './party';
import { isFitTelling } from './sentence';
import { describeDelay } from './timeline';

type Describe = (cells: number) => string;

const NAMED_SHARE = 0.01;
const listed = (items: string[]): string => new Intl.ListFormat('en-GB').format(items);
const CHANCE = `what unrelated series reach 1 time in ${formatCount(1 / FALSE_ALARMS)}`;

function rangeOf(finding: DelayFinding): string {
  const { relation, timeline, least, most, delay, r } = finding;
  const margin = Math.max(delay - least, most - delay);
  const range =
    relation === 'clear' || relation === 'cycle'
      ? `Good to ±${describeDelay(timeline, margin, 2)} (95%)`
      : '';
  if (relation === 'cycle') return `${range}, but any number of whole periods could be added.`;
  if (relation === 'none' || isFitTelling(finding)) return range && `${range}.`;
  const at = describeDelay(timeline, Math.abs(delay));
  return `${range && `${range}. `}At ${at}, the values themselves have r = ${formatCorrelation(r)}.`;
}

function basisOf(comparison: Comparison, describe: Describe): string {
  const { link, candidate, window, logLimit, loneEvent } = comparison;
  if (loneEvent)
    return `Each series holds just one ${loneEvent}, and ${link ? 'any two look alike' : 'the two lie far apart'}.`;
  if (link?.basis === 'copy')
    return 'One series is a near copy of the other, but the record holds few separate events, so check that they belong together.';
  if (!candidate)
    return window.least > -Infinity
      ? 'Too little of the two records overlaps at the delays allowed.'
      : '';
  const width = describe(
    link?.basis === 'cycle' ? candidate.scale.width : (link?.scale ?? candidate.scale).width,
  );
  if (!link || link.basis === 'cycle')
    return `${link ? 'Apart from the cycle, their' : 'Their'} changes come closest over ${width}, and ${candidate.logChance < logLimit ? 'share only a trace' : `stay within ${CHANCE}`}.`;
  return `Judged by their ${link.basis === 'events' ? 'sudden events' : 'changes'} over ${width}, which agree beyond ${CHANCE}.`;
}

function treatmentOf(
  name: string,
  { bad, cycles, logging }: Prepared,
  keptEvents: boolean,
  describe: Describe,
): string[] {
  const stuck = sum(bad.stuck, ({ from, to }) => to - from + 1);
  const codes = bad.codes.map(
    ({ value, rows }) => `${plural(rows.length, 'reading')} of ${formatValue(value)}`,
  );
  const glitches = bad.glitches.length > 0 ? [plural(bad.glitches.length, 'extreme value')] : [];
  const left = [
    ...(keptEvents ? [] : [...glitches, ...codes]),
    ...(stuck > 0 ? [plural(stuck, 'stuck row')] : []),
  ];
  const named = cycles.filter(({ share }, rank) => rank === 0 || share >= NAMED_SHARE);
  const periods = [...new Set(named.map(({ period }) => describe(period)))];
  return [
    left.length > 0 ? `Left out of ${name}: ${listed(left)}.` : '',
    periods.length > 0
      ? `Removed from ${name}: ${periods.length > 1 ? 'cycles' : 'a cycle'} of ${listed(periods)}.`
      : '',
    logging === 'held' ? `${name} was taken to hold each value until its next row.` : '',
  ];
}

/** How a finding was judged, and what was done to the data for it. */
export function smallPrintOf(trial: Trial, finding: DelayFinding): string | undefined {
  const { comparison, parties, isSwapped, timeline } = trial;
  if (!comparison) return undefined;
  const { step } = rulerOf(trial, comparison);
  const describe: Describe = (cells) => describeDelay(timeline, roundToDigits(cells * step, 6), 3);
  const prepared = isSwapped ? comparison.prepared.toReversed() : comparison.prepared;
  const keptEvents = comparison.link?.basis === 'events';
  const treatments = parties.flatMap(({ name }, side) =>
    treatmentOf(name, prepared[side], keptEvents, describe),
  );
  return [rangeOf(finding), basisOf(comparison, describe), ...new Set(treatments)]
    .filter(Boolean)
    .join(' ');
}
