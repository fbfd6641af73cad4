import { formatCorrelation, plural } from '../../base/format';
import { finish, portion, type Work } from '../../base/work';
import { moments, type Moments } from '../../kernels/correlation/moments';
import { findBadReadings, withoutBadReadings } from '../../kernels/lags/prepare/bad-readings';
import { FEWEST_ROWS } from '../../kernels/lags/subject';
import { countPresent, keepWhereBothPresent } from '../../series/present';
import type { Context } from '../common/outcome';
import type { Paired } from '../common/prepare-paired';
import { findingOf, rulerOf, type Finding } from '../delay/finding';
import { partiesOf, tryPair } from '../delay/party';
import { claimOf, isFitTelling } from '../delay/sentence';
import { describeDelay } from '../delay/timeline';

/** Below this, a correlation is not spoken of as one. */
export const SLIGHT = 0.1;
/** A change in r that alters what one would say of it. */
const TELLING_CHANGE = 0.15;
/** A longer record is averaged down for its judgement, which names no delay to the last row. */
const MOST_CELLS = 2 ** 18;
const BLOCKS = 64;
const SLOW_MEMORY = 0.5;
/** Even two random walks seldom come within 0.02 of a perfect r. */
const MOST_MEMORY = 0.87;

function isBeyondChance(r: number, observations: number): boolean {
  return (
    observations > 3 && Math.atanh(Math.min(1, Math.abs(r))) * Math.sqrt(observations - 3) > 2.58
  );
}

/** How alike the means of successive parts of a series are. */
function memoryOf(values: Float64Array): number {
  const length = Math.ceil(values.length / BLOCKS);
  const means = new Float64Array(Math.floor(values.length / length));
  for (let i = 0; i < means.length * length; i++)
    means[Math.floor(i / length)] += values[i] / length;
  const { correlation } = finish(moments(means.subarray(1), means.subarray(0, -1)));
  // So few means understate it, by Kendall's formula.
  return Math.min(1, correlation + (1 + 3 * correlation) / means.length);
}

/** Whether both series are so slow that, by Bartlett's count of observations, unrelated ones reach this r. */
function driftExplains({ a, b }: Paired, { correlation, count }: Moments): boolean {
  const [memoryA, memoryB] = keepWhereBothPresent([a, b], a, b).map(memoryOf);
  const memory = Math.min(MOST_MEMORY, memoryA * memoryB);
  return (
    memory > SLOW_MEMORY &&
    !isBeyondChance(correlation, (Math.min(BLOCKS, count) * (1 - memory)) / (1 + memory))
  );
}

function* outliersClause({ a, b }: Paired, found: Moments): Work<string | undefined> {
  const kept = [a, b].map((values) =>
    withoutBadReadings(values, { ...findBadReadings(values), stuck: [] }),
  );
  if (kept[0] === a && kept[1] === b) return undefined;
  const { correlation } = yield* portion(moments(kept[0], kept[1]), 0, 0);
  if (!(Math.abs(correlation - found.correlation) > TELLING_CHANGE)) return undefined;
  const count = countPresent(a) + countPresent(b) - countPresent(kept[0]) - countPresent(kept[1]);
  return `that is the work of ${plural(count, 'outlying point')}: the rest have r = ${formatCorrelation(correlation)}`;
}

function delayClause(
  finding: Finding,
  [a, b]: readonly string[],
  r: number,
  isDrift: boolean,
): string | undefined {
  const claim = claimOf(finding, a, b);
  const isDelayed = finding.relation === 'varies' || finding.delay !== 0;
  const hasOtherSign = finding.isInverse !== r < 0;
  const gain = isFitTelling(finding) ? Math.abs(finding.r) - (hasOtherSign ? 0 : Math.abs(r)) : 0;
  if (isDelayed && gain > TELLING_CHANGE)
    return `a delay hides a closer relation: ${claim} (r = ${formatCorrelation(finding.r)})`;
  if (Math.abs(r) < SLIGHT || (finding.relation === 'varies' && !isDrift))
    return `their changes are related: ${claim}`;
  if (isDrift && (isDelayed || hasOtherSign))
    return `drift explains that; in their changes, ${claim}`;
  return hasOtherSign ? `their changes say otherwise: ${claim}` : undefined;
}

/** Why a correlation does not mean what it seems to, as a clause to follow "but"; or nothing, if it does. */
export function* cautionOf(
  context: Context,
  paired: Paired,
  found: Moments,
): Work<string | undefined> {
  const r = found.correlation;
  if (Number.isNaN(r)) return undefined;
  if (found.count < FEWEST_ROWS) {
    return Math.abs(r) < SLIGHT || isBeyondChance(r, found.count)
      ? undefined
      : `with only ${found.count} rows, chance alone could give that`;
  }
  const [a, b] = yield* partiesOf(context, MOST_CELLS);
  const trial = yield* portion(
    tryPair(a, b, context.settings, { maxLag: Infinity, pairs: 1 }),
    0,
    0.9,
  );
  const finding = findingOf(trial);
  const sharesEvents = trial.comparison?.link?.basis === 'events';
  const outliers = sharesEvents
    ? undefined
    : yield* portion(outliersClause(paired, found), 0.9, 0.9);
  if (outliers) return outliers;
  const isDrift = driftExplains(paired, found);
  if (finding.relation === 'clear' || finding.relation === 'varies')
    return delayClause(finding, [a.name, b.name], r, isDrift);
  if (Math.abs(r) < SLIGHT) return undefined;

  // Asked of one lag alone, a weaker relation beats chance than in a search of them all.
  const maxLag = trial.comparison ? rulerOf(trial, trial.comparison).step / 2 : 0;
  const atOnce = findingOf(
    yield* portion(tryPair(a, b, context.settings, { maxLag, pairs: 1 }), 0.9, 1),
  );
  if (atOnce.relation === 'clear' && atOnce.isInverse === r < 0) return undefined;
  if (finding.period)
    return `a cycle of ${describeDelay(finding.timeline, finding.period)} explains that: they share nothing else`;
  return isDrift
    ? 'drift explains that: their changes show no clear relation'
    : 'chance could give that: their changes show no clear relation';
}
