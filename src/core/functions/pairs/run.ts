import { max } from 'd3-array';
import { formatCount, plural } from '../../base/format';
import { portion, type Work } from '../../base/work';
import { moments } from '../../kernels/correlation/moments';
import { FALSE_ALARMS } from '../../kernels/lags/compare';
import type { MainCycle } from '../../kernels/lags/main-cycle';
import { isOn } from '../../query/parameters';
import { changes } from '../../series/present';
import type { Context, Outcome } from '../common/outcome';
import { DIFF } from '../common/parameters';
import { alignInputs } from '../common/prepare-paired';
import { findingColumns } from '../delay/finding';
import { claimOf, sentenceOf } from '../delay/sentence';
import { tryEveryPair } from './every-pair';
import { byRank, numberOf, pairsAmong, type RankedPair } from './ranked-pair';

export interface RelatedPair extends RankedPair {
  /** Such as "CO2 follows InputGasRate by 5 rows". */
  readonly claim: string;
}

export interface AllPairs {
  /** How many of the inputs were compared. */
  readonly count: number;
  /** The best of the pairs whose relation is not `none`, in the table's order. */
  readonly related: readonly RelatedPair[];
  /** The table's r as a square matrix, row by row; NaN for `none`, and until it is known. */
  readonly fits: Float64Array;
  /** Each input's main cycle, if it has one. */
  readonly cycles: readonly (MainCycle | undefined)[];
}

/** Square matrices of `pearson` and `cov`. */
export interface PlainMatrices {
  readonly correlation: Float64Array;
  readonly covariance: Float64Array;
}

export type PairsOutcome = Outcome<AllPairs, { plain(): Work<PlainMatrices> }>;

const MOST_LISTED = 100;
/** More than this make a matrix too fine to read, and take minutes. */
const MOST_SERIES = 200;

function* plainMatrices(context: Context, count: number): Work<PlainMatrices> {
  const aligned = yield* portion(
    alignInputs({ ...context, inputs: context.inputs.slice(0, count) }),
    0,
    0,
  );
  const columns = isOn(context.settings, DIFF) ? aligned.columns.map(changes) : aligned.columns;
  const [correlation, covariance] = [
    new Float64Array(count * count),
    new Float64Array(count * count),
  ];
  for (let a = 0; a < count; a++) {
    for (let b = 0; b <= a; b++) {
      const pair = yield* portion(
        moments(columns[a], columns[b]),
        (a / count) ** 2,
        (a / count) ** 2,
      );
      correlation[a * count + b] = correlation[b * count + a] = pair.correlation;
      covariance[a * count + b] = covariance[b * count + a] = pair.covariance;
    }
  }
  return { correlation, covariance };
}

function outcomeOf(context: Context, count: number, found: readonly RankedPair[]): PairsOutcome {
  const { inputs } = context;
  const cycles: (MainCycle | undefined)[] = [];
  for (const pair of found) {
    cycles[pair.a] ??= pair.cycles[0];
    cycles[pair.b] ??= pair.cycles[1];
  }
  const ranked = found.toSorted(byRank);
  const related = ranked.filter(({ finding }) => finding.relation !== 'none');
  const fits = new Float64Array(count * count).fill(NaN);
  for (let own = 0; own < count; own++) fits[own * count + own] = 1;
  for (const { a, b, finding } of related) fits[a * count + b] = fits[b * count + a] = finding.r;
  const total = pairsAmong(count);
  const pairs = plural(total, 'pair');
  const cyclic = related.filter(({ finding }) => finding.relation === 'cycle').length;

  function headline(): string {
    if (found.length < total) return `Comparing ${pairs}…`;
    if (related.length === 0)
      return `No clear relation in ${total === 1 ? 'this pair' : `any of the ${pairs}`}.`;
    const [{ finding, a, b }] = related;
    return `${total > 1 ? `The strongest of ${pairs}: ` : ''}${sentenceOf(finding, inputs[a].label, inputs[b].label)}`;
  }

  const leftOut = inputs.length - count;
  return {
    sentence: headline(),
    smallPrint:
      `Related: ${formatCount(related.length - cyclic)}. Only a cycle in common: ${formatCount(cyclic)}. ` +
      `Nothing beyond chance: ${formatCount(ranked.length - related.length)}. The test allows for their number: ` +
      `so many unrelated pairs give a finding 1 time in ${formatCount(1 / FALSE_ALARMS)}.`,
    advice: leftOut > 0 ? [{ text: `The last ${formatCount(leftOut)} series are left out.` }] : [],
    rows: { used: max(ranked, ({ finding }) => finding.rows) ?? 0, leftOut: 0 },
    table: {
      length: ranked.length,
      axis: inputs[0].axis,
      step: 0,
      columns: [
        { name: 'a', kind: 'text', at: (row) => inputs[ranked[row].a].label },
        { name: 'b', kind: 'text', at: (row) => inputs[ranked[row].b].label },
        ...findingColumns((row) => ranked[row].finding),
      ],
    },
    details: {
      count,
      fits,
      cycles,
      related: related.slice(0, MOST_LISTED).map((pair) => ({
        ...pair,
        claim: claimOf(pair.finding, inputs[pair.a].label, inputs[pair.b].label),
      })),
    },
    pictures: { plain: () => context.remember('plain', null, () => plainMatrices(context, count)) },
  };
}

export function* runPairs(context: Context): Work<PairsOutcome> {
  const count = Math.min(MOST_SERIES, context.inputs.length);
  const found: RankedPair[] = [];
  const soFar = (): PairsOutcome => outcomeOf(context, count, found.filter(Boolean));
  function onPair(pair: RankedPair): void {
    found[numberOf(pair)] = pair;
    context.publish(soFar);
  }
  yield* tryEveryPair(context, count, onPair);
  return soFar();
}
