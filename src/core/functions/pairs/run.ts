import { formatCount, plural } from '../../base/format';
import { portion, type Work } from '../../base/work';

import { laggedPairs } from '../../kernels/correlation/lagged-pairs';
import { moments } from '../../kernels/correlation/moments';
import { isOn } from '../../query/parameters';
import { changes } from '../../series/present';
import type { Context, Outcome } from '../common/outcome';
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
}

const MOST_RANKED = 100;
/** At longer lags too few rows overlap to say much. */
const LAG_SHARE = 1 / 4;

/** More than this make a matrix too fine to read, and take minutes. */
const MOST_SERIES = 200;

export type PairsOutcome = Outcome<AllPairs, Record<string, never>>;

function outcomeOf({ inputs }: Context, pairs: AllPairs, sentence: string): PairsOutcome {
  const { ranked } = pairs;
  const leftOut = inputs.length - MOST_SERIES;
  return {
    sentence,
    advice: leftOut > 0 ? [{ text: `The last ${formatCount(leftOut)} series are left out.` }] : [],
    rows: { used: pairs.rows, leftOut: 0 },
    table: {
      length: ranked.length,
      axis: inputs[0].axis,
      step: 0,
      columns: [
        { name: 'a', kind: 'text', at: (row) => inputs[ranked[row].follower].label },
        { name: 'b', kind: 'text', at: (row) => inputs[ranked[row].leader].label },
        { name: 'lag', kind: 'number', at: (row) => ranked[row].lag },
        { name: 'r', kind: 'number', at: (row) => ranked[row].correlation },
      ],
    },
    details: pairs,
    pictures: {},
  };
}

export function* runPairs(context: Context): Work<PairsOutcome> {
  const inputs = context.inputs.slice(0, MOST_SERIES);
  const aligned = yield* portion(alignInputs({ ...context, inputs }), 0, 0.05);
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
  const pairCount = plural((count * (count - 1)) / 2, 'pair');
  const publish = (): void =>
    context.publish(() => outcomeOf(context, soFar(), `Comparing ${pairCount}…`));

  for (let a = 0; a < count; a++) {
    const progress = 0.05 + 0.25 * (a / count) ** 2;
    for (let b = 0; b <= a; b++) {
      const pair = yield* portion(moments(columns[a], columns[b]), progress, progress);
      correlations[a * count + b] = correlations[b * count + a] = pair.correlation;
      covariances[a * count + b] = covariances[b * count + a] = pair.covariance;
      publish();
      yield progress;
    }
  }

  const ranking = laggedPairs(columns, maxLag, (first, second, { lag, value }) => {
    if (Number.isNaN(value)) return;
    const [follower, leader] = lag >= 0 ? [first, second] : [second, first];
    found.push({ follower, leader, lag: Math.abs(lag), correlation: value });
    publish();
  });
  yield* portion(ranking, 0.3, 0.95);
  const all = soFar();
  if (all.ranked.length === 0)
    return outcomeOf(
      context,
      all,
      `None of the ${pairCount} has a correlation: they are constant or share no rows.`,
    );

  const { follower, leader } = all.ranked[0];
  const verdict = judge(yield* curvesOf(columns[follower], columns[leader], usesChanges), maxLag);
  const names = [follower, leader].map((index) => context.inputs[index].label);
  return outcomeOf(
    context,
    all,
    `The strongest of ${pairCount}: ${lagSentence(names, unit, verdict)}`,
  );
}
