import { portion, type Work } from '../../base/work';

import { laggedPairs } from '../../kernels/correlation/lagged-pairs';
import { moments } from '../../kernels/correlation/moments';
import { isOn } from '../../query/parameters';
import { changes } from '../../series/present';
import type { Context } from '../common/outcome';
import { DIFF } from '../common/parameters';
import { alignInputs } from '../common/prepare-paired';
import { curvesOf } from '../xcorr/curves';
import { lagSentence, lagUnit, type LagUnit } from '../xcorr/sentence';
import { judge } from '../xcorr/verdict';

export interface RankedPair {
  readonly follower: number;
  readonly leader: number;
  /** In rows, and never negative. */
  readonly lag: number;
  readonly correlation: number;
}

/** Square matrices, row by row. A cell is NaN until it is filled, and where it is undefined. */
export interface AllPairs {
  readonly correlations: Float64Array;
  readonly covariances: Float64Array;
  readonly ranked: readonly RankedPair[];
  readonly unit: LagUnit;
  readonly maxLag: number;
  readonly rows: number;
  /** About the first of the ranking, once that is complete. */
  readonly headline?: string;
}

const MOST_RANKED = 100;
/** At longer lags too few rows overlap to say much. */
const LAG_SHARE = 1 / 4;

/** `publish` gets a way to read the results so far. */
export function* runPairs(
  context: Context,
  publish: (soFar: () => AllPairs) => void,
): Work<AllPairs> {
  const aligned = yield* portion(alignInputs(context), 0, 0.05);
  const usesChanges = isOn(context.settings, DIFF);
  const columns = usesChanges ? aligned.columns.map(changes) : aligned.columns;
  const count = columns.length;
  const rows = columns[0].length;
  const maxLag = Math.floor(rows * LAG_SHARE);
  const unit = lagUnit(context.inputs[0].axis, aligned.times);
  const correlations = new Float64Array(count * count).fill(NaN);
  const covariances = correlations.slice();
  const found: RankedPair[] = [];

  function soFar(): AllPairs {
    found.sort((a, b) => Math.abs(b.correlation) - Math.abs(a.correlation));
    found.length = Math.min(found.length, MOST_RANKED);
    return { correlations, covariances, ranked: found, unit, maxLag, rows };
  }
  publish(soFar);

  for (let a = 0; a < count; a++) {
    const progress = 0.05 + 0.25 * (a / count) ** 2;
    for (let b = 0; b <= a; b++) {
      const pair = yield* portion(moments(columns[a], columns[b]), progress, progress);
      correlations[a * count + b] = correlations[b * count + a] = pair.correlation;
      covariances[a * count + b] = covariances[b * count + a] = pair.covariance;
      yield progress;
    }
  }

  const ranking = laggedPairs(columns, maxLag, (first, second, { lag, value }) => {
    if (Number.isNaN(value)) return;
    const [follower, leader] = lag >= 0 ? [first, second] : [second, first];
    found.push({ follower, leader, lag: Math.abs(lag), correlation: value });
  });
  yield* portion(ranking, 0.3, 0.95);
  const all = soFar();
  if (all.ranked.length === 0) return all;

  const { follower, leader } = all.ranked[0];
  const verdict = judge(yield* curvesOf(columns[follower], columns[leader], usesChanges), maxLag);
  const names = [follower, leader].map((index) => context.inputs[index].label);
  return { ...all, headline: lagSentence(names, unit, verdict) };
}
