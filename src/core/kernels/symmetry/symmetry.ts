import type { Work } from '../../base/work';
import { sweepSymmetry } from './symmetry-sweep';
import rangesModule from '../wasm/built/run-ranges';
import { KernelMemory } from '../wasm/kernel-memory';

interface RangesKernel {
  scanTails(values: number, tails: number, count: number, window: number, phase: number): void;
  divideByRanges(
    lasts: number,
    tails: number,
    scores: number,
    count: number,
    window: number,
    phase: number,
  ): void;
}

const SLICE_RUNS = 16_384;
const TAIL_BYTES = 16;

/** For each start, the DTW distance between the run and its reverse. No value may be NaN. */
export function* symmetryScores(values: Float64Array, window: number): Work<Float64Array> {
  if (values.length < window) return new Float64Array();
  const scores = new Float64Array(values.length - window + 1);
  yield* sweepSymmetry(values, { windows: [window], normalize: false }, (_, firstStart, part) =>
    scores.set(part, firstStart),
  );
  return scores;
}

/** Each of `symmetryScores` divided by window × the run's range; NaN for a constant run. */
export function normalizeSymmetry(
  values: Float64Array,
  window: number,
  scores: Float64Array,
): Work<Float64Array> {
  return KernelMemory.borrow<RangesKernel, Float64Array>(rangesModule, (memory) =>
    normalizeIn(memory, values, window, scores),
  );
}

function* normalizeIn(
  memory: KernelMemory<RangesKernel>,
  values: Float64Array,
  window: number,
  scores: Float64Array,
): Work<Float64Array> {
  const normalized = new Float64Array(scores.length);
  if (scores.length === 0) return normalized;

  // Tails are kept for one group of whole blocks at a time.
  const groupSize = window * Math.max(1, Math.floor(SLICE_RUNS / window));
  const { kernel } = memory;
  const tailsAt = memory.reserve(2 * groupSize);
  const valuesAt = memory.reserve(SLICE_RUNS);
  const scoresAt = memory.reserve(SLICE_RUNS);
  const stagedValues = memory.floats(valuesAt, SLICE_RUNS);
  const stagedScores = memory.floats(scoresAt, SLICE_RUNS);

  for (let group = 0; group < scores.length; group += groupSize) {
    for (let to = Math.min(values.length, group + groupSize); to > group; to -= SLICE_RUNS) {
      const from = Math.max(group, to - SLICE_RUNS);
      const tails = tailsAt + (from - group) * TAIL_BYTES;
      stagedValues.set(values.subarray(from, to));
      kernel.scanTails(valuesAt, tails, to - from, window, (to - 1) % window);
      yield group / scores.length;
    }

    const groupEnd = Math.min(scores.length, group + groupSize);
    for (let from = group; from < groupEnd; from += SLICE_RUNS) {
      const to = Math.min(groupEnd, from + SLICE_RUNS);
      const tails = tailsAt + (from - group) * TAIL_BYTES;
      stagedValues.set(values.subarray(from + window - 1, to + window - 1));
      stagedScores.set(scores.subarray(from, to));
      kernel.divideByRanges(valuesAt, tails, scoresAt, to - from, window, from % window);
      normalized.set(stagedScores.subarray(0, to - from), from);
      yield to / scores.length;
    }
  }
  return normalized;
}
