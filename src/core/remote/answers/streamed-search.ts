import { formatValue } from '../../base/format';
import { LIMITS } from '../../base/limits';
import { checkCells } from '../../functions/common/cell-limit';
import { portion, type Work } from '../../base/work';
import { matchRow } from '../../functions/common/iotdb';
import { DIFF, OVERLAP } from '../../functions/common/parameters';
import { isSameSeries, rangeOf, type Plan } from '../../functions/common/plan';
import { adviseOnOutages, startAndEnd, stretchTable } from '../../functions/common/stretch-table';
import { BATCH_SIZE, K, NORMALIZE } from '../../functions/top-k/definition';
import { bestMatches, endDistances } from '../../kernels/warping/search';
import { isOn, numberOf } from '../../query/parameters';
import { intersect, type Interval } from '../../series/interval';
import { briefWriter } from '../../series/time-text';
import type { Errand } from '../access/remote-series';
import type { Demand } from './demand';
import type { LongAnswer } from './long-answer';
import {
  bestFirst,
  hasOnly,
  keep,
  stream,
  STREAMED,
  stretchesOf,
  type Batch,
  type Kept,
} from './stream';

/** The search as IoTDB defines it. */
export function isPlainSearch({ inputs, settings }: Plan): boolean {
  const isByValues = isOn(settings, OVERLAP) && !isOn(settings, NORMALIZE);
  const isKnown = hasOnly(settings, [K, BATCH_SIZE, OVERLAP, NORMALIZE, DIFF]);
  return inputs.length === 2 && isByValues && isKnown && Number.isFinite(Number(settings[K.name]));
}

/** A pattern that is a range of the target splits it in two. */
function rangesBeside({ inputs: [target, pattern] }: Plan, extent: Interval): Interval[] {
  const range = isSameSeries(target, pattern) ? rangeOf(pattern) : undefined;
  if (!range) return [extent];
  const sides = [
    { from: -Infinity, to: range.from - 1 },
    { from: range.to + 1, to: Infinity },
  ];
  return sides.map((side) => intersect(extent, side));
}

/** The plain search, which holds one batch and the k best so far. */
export async function streamedSearch(
  errand: Errand,
  plan: Plan,
  target: Demand,
  pattern: Float64Array,
): Promise<LongAnswer> {
  const k = numberOf(plan.settings, K);
  const batchSize = numberOf(plan.settings, BATCH_SIZE);
  // A stream may be of any length, so only its pattern is held to the limit of a file's search.
  checkCells(
    Math.min(target.extent.count, LIMITS.openValues) * pattern.length,
    'a shorter pattern',
  );
  let best: Kept[] = [];

  function* search({ times, values, carried }: Batch): Work<number> {
    const distances = yield* endDistances(values, pattern, { batchSize });
    const toBeat = best[k - 1]?.score ?? Infinity;
    const contenders = distances.map((distance, end) =>
      end >= carried && distance < toBeat ? distance : Infinity,
    );
    const count = contenders.reduce((total, distance) => total + Number(distance < Infinity), 0);
    if (count > 0) {
      const found = yield* bestMatches(values, pattern, contenders, { k: Math.min(k, count) });
      const kept = found.map(({ start, end, distance }) =>
        keep(times.subarray(start, end + 1), distance, target),
      );
      best = [...best, ...kept].sort(bestFirst).slice(0, k);
    }
    // Best paths never cross, so no later match starts before the one that ends at the last point.
    const [last] = yield* bestMatches(values, pattern, distances.fill(Infinity, 0, -1), { k: 1 });
    return last.start;
  }

  let used = 0;
  const ranges = rangesBeside(plan, target.extent);
  for (const range of ranges) {
    used += await stream(errand, target, { range, batchSize }, (batch, progress) =>
      errand.run(portion(search(batch), progress, progress)),
    );
  }

  const { label, axis } = target.input;
  const { step } = target.summary;
  const stretches = stretchesOf(best);
  return {
    sentence:
      best.length === 0
        ? `Nothing in ${label} can match: it has no points beside the pattern.`
        : `In ${label}, the best match by values starts at ` +
          `${briefWriter(axis, step)(best[0].from)} (distance ${formatValue(best[0].score)}).`,
    smallPrint: STREAMED,
    advice: adviseOnOutages(stretches, 'matches'),
    rows: { used, leftOut: Math.max(0, target.extent.count - used) },
    table: {
      ...stretchTable(axis, stretches, [
        { name: 'rank', kind: 'number', at: (row) => row + 1 },
        ...startAndEnd(stretches),
        { name: 'distance', kind: 'number', at: (row) => best[row].score },
      ]),
      step,
      iotdbRow: (row) => matchRow(axis, best[row], best[row].score),
    },
  };
}
