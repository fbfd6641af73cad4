import { formatCorrelation, plural } from '../../base/format';
import { finish, portion, type Work } from '../../base/work';
import { moments, type Moments } from '../../kernels/correlation/moments';
import { findBadReadings, withoutBadReadings } from '../../kernels/lags/prepare/bad-readings';
import { blockMeans } from '../../kernels/lags/prepare/statistics';
import { FEWEST_ROWS } from '../../kernels/lags/subject';
import type { Settings } from '../../query/parameters';
import { countPresent, keepWhereBothPresent } from '../../series/present';
import type { Context } from '../common/outcome';
import type { Paired } from '../common/prepare-paired';
import { MULTISCALE } from '../delay/definition';
import { findingOf, rulerOf } from '../delay/finding';
import { partiesOf, tryPair, type Trial } from '../delay/party';
import { claimOf, isFitTelling } from '../delay/sentence';
import { describeDelay } from '../delay/timeline';

export interface Reading {
  /** Why the number does not mean what it seems to, as a clause to follow "but". */
  readonly caution?: string;
  /** Small print for a number that does. */
  readonly note?: string;
}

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
  const means = blockMeans(values, Math.ceil(values.length / BLOCKS));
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

/** Whether the two move together at lag 0, where a weaker relation beats chance than in a search of all lags. */
function* areRelatedAtOnce(trial: Trial, settings: Settings, r: number): Work<boolean> {
  const maxLag = trial.comparison ? rulerOf(trial, trial.comparison).step / 2 : 0;
  const found = findingOf(yield* tryPair(...trial.parties, settings, { maxLag, pairs: 1 }));
  return found.relation === 'clear' && found.isInverse === r < 0;
}

function* readRelated(
  trial: Trial,
  settings: Settings,
  r: number,
  isDrift: boolean,
): Work<Reading> {
  const finding = findingOf(trial);
  const claim = claimOf(finding, trial.parties[0].name, trial.parties[1].name);
  const isDelayed = finding.relation === 'varies' || finding.delay !== 0;
  const hasOtherSign = finding.isInverse !== r < 0;
  const gain = isFitTelling(finding) ? Math.abs(finding.r) - (hasOtherSign ? 0 : Math.abs(r)) : 0;
  if (isDelayed && gain > TELLING_CHANGE) {
    return {
      caution: `a delay hides a closer relation: ${claim} (r = ${formatCorrelation(finding.r)})`,
    };
  }
  if (Math.abs(r) < SLIGHT) return { caution: `their changes are related: ${claim}` };
  if (hasOtherSign) return { caution: `their changes say otherwise: ${claim}` };
  // Means of many rows would blur a short delay into none.
  const rowByRow = { ...settings, [MULTISCALE.name]: 'false' };
  if (isDrift && isDelayed && !(yield* areRelatedAtOnce(trial, rowByRow, r))) {
    return { caution: `drift explains that; in their changes, ${claim}` };
  }
  const slow = finding.period
    ? `A shared cycle of ${describeDelay(finding.timeline, finding.period, 3)}`
    : isDrift && 'Drift';
  return {
    note: `${slow ? `${slow} makes up part of this. ` : ''}Their changes agree beyond chance: ${claim}.`,
  };
}

function* readUnrelated(
  trial: Trial,
  settings: Settings,
  r: number,
  isDrift: boolean,
): Work<Reading> {
  if (Math.abs(r) < SLIGHT || (yield* areRelatedAtOnce(trial, settings, r))) return {};
  const { period, timeline } = findingOf(trial);
  if (period)
    return {
      caution: `a cycle of ${describeDelay(timeline, period, 3)} explains that: they share nothing else`,
    };
  const hasCycle = trial.comparison?.prepared.some(({ cycles }) => cycles.length > 0);
  const slow = hasCycle ? 'drift or a slow cycle' : 'drift';
  return {
    caution: `${isDrift ? `${slow} explains` : 'chance could give'} that: their changes show no clear relation`,
  };
}

/** Reads a correlation in the light of what `delay` finds. */
export function* readCorrelation(context: Context, paired: Paired, found: Moments): Work<Reading> {
  const { settings } = context;
  const r = found.correlation;
  if (Number.isNaN(r)) return {};
  if (found.count < FEWEST_ROWS) {
    if (Math.abs(r) < SLIGHT || isBeyondChance(r, found.count)) return {};
    return { caution: `with only ${found.count} rows, chance alone could give that` };
  }
  const [a, b] = yield* partiesOf(context, MOST_CELLS);
  const trial = yield* portion(tryPair(a, b, settings, { maxLag: Infinity, pairs: 1 }), 0, 0.9);
  const basis = trial.comparison?.link?.basis;
  const outliers =
    basis === 'events' ? undefined : yield* portion(outliersClause(paired, found), 0.9, 0.9);
  if (outliers) return { caution: outliers };
  const read = basis && basis !== 'cycle' ? readRelated : readUnrelated;
  return yield* portion(read(trial, settings, r, driftExplains(paired, found)), 0.9, 1);
}
