import { least } from 'd3-array';
import { formatValue, plural } from '../../base/format';
import { portion, type Work } from '../../base/work';
import { javaDouble } from '../../functions/common/iotdb';
import { DIFF, OVERLAP } from '../../functions/common/parameters';
import type { Plan } from '../../functions/common/plan';
import { adviseOnOutages, startAndEnd, stretchTable } from '../../functions/common/stretch-table';
import { K, NORMALIZE, THRESHOLD, WARP, WINDOW } from '../../functions/ptnsym/definition';
import { mirrorScores } from '../../kernels/symmetry/mirror-scores';
import { selectRuns } from '../../kernels/symmetry/select-runs';
import { normalizeSymmetry, symmetryScores } from '../../kernels/symmetry/symmetry';
import { isOn, numberOf } from '../../query/parameters';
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

/** A longer list is about as large as the points, which are then fetched instead. */
const MOST_KEPT = 500_000;
const BATCH_SIZE = 250_000;

interface Run extends Kept {
  /** Its first point's place among all the present ones. */
  readonly start: number;
}

class TooManyRuns extends Error {}

/** Takes runs best first, skipping any that shares a point with one taken. */
function apart(runs: readonly Run[], window: number): Run[] {
  // No two that are taken start within one block of a window's length.
  const takenIn = new Map<number, Run>();
  for (const run of runs) {
    const block = Math.floor(run.start / window);
    const near = [block - 1, block, block + 1].map((each) => takenIn.get(each)?.start ?? Infinity);
    if (near.every((start) => Math.abs(start - run.start) >= window)) takenIn.set(block, run);
  }
  return [...takenIn.values()];
}

function answerOf(runs: readonly Run[], target: Demand, used: number): LongAnswer {
  const { label, axis } = target.input;
  const { step } = target.summary;
  const stretches = stretchesOf(runs);
  const best = least(runs, bestFirst);
  return {
    sentence: best
      ? `${label} is most symmetric from ${briefWriter(axis, step)(best.from)} ` +
        `(score ${formatValue(best.score, 3)}); ${plural(runs.length, 'window')} listed.`
      : `No window of ${label} is listed: each is over the threshold, constant, or too long.`,
    smallPrint: STREAMED,
    advice: adviseOnOutages(stretches, 'windows'),
    rows: { used, leftOut: Math.max(0, target.extent.count - used) },
    table: {
      ...stretchTable(axis, stretches, [
        ...startAndEnd(stretches),
        { name: 'symmetry', kind: 'number', at: (row) => runs[row].score },
      ]),
      step,
      iotdbRow: (row) => [runs[row].from, javaDouble(runs[row].score)],
    },
  };
}

/** `ptnsym`, which holds one batch and the runs that may be listed. */
export async function streamedSymmetry(
  errand: Errand,
  { settings }: Plan,
  target: Demand,
): Promise<LongAnswer | undefined> {
  if (!hasOnly(settings, [WINDOW, THRESHOLD, K, WARP, NORMALIZE, OVERLAP, DIFF])) return undefined;
  const [window, threshold, k] = [WINDOW, THRESHOLD, K].map((each) => numberOf(settings, each));
  const overlap = isOn(settings, OVERLAP);
  // Each run that is taken rules out fewer than two windows' worth of others.
  const wanted = overlap ? k : k * (2 * window - 1);
  if (wanted > MOST_KEPT && threshold === Infinity) return undefined;
  let runs: Run[] = [];
  let bar = threshold;
  let passed = 0;

  function* score({ times, values }: Batch): Work<number> {
    const raw = yield* (isOn(settings, WARP) ? symmetryScores : mirrorScores)(values, window);
    const scores = isOn(settings, NORMALIZE) ? yield* normalizeSymmetry(values, window, raw) : raw;
    const selection = { window, threshold: bar, overlap: true, k: wanted };
    for (const start of yield* selectRuns(scores, selection)) {
      const kept = keep(times.subarray(start, start + window), scores[start], target);
      runs.push({ ...kept, start: passed + start });
    }
    if (runs.length > wanted) {
      runs = runs.sort(bestFirst).slice(0, wanted);
      bar = runs[wanted - 1].score;
    }
    if (runs.length > MOST_KEPT) throw new TooManyRuns();
    passed += scores.length;
    return scores.length;
  }

  try {
    const batches = { range: target.extent, batchSize: BATCH_SIZE };
    const used = await stream(errand, target, batches, (batch, progress) =>
      errand.run(portion(score(batch), progress, progress)),
    );
    runs.sort(bestFirst);
    const listed = (overlap ? runs : apart(runs, window)).slice(0, k);
    return answerOf(
      listed.sort((a, b) => a.start - b.start),
      target,
      used,
    );
  } catch (error) {
    if (error instanceof TooManyRuns) return undefined;
    throw error;
  }
}
