import type { Work } from '../../base/work';
import symmetryModule from '../wasm/built/symmetry';
import { KernelMemory } from '../wasm/kernel-memory';

interface SymmetryKernel {
  tileEnds(): number;
  exchangeAddress(): number;
  prepare(valueArea: number, carryArea: number, longest: number): void;
  beginTile(count: number): void;
  lengthen(from: number, to: number): void;
  widenRanges(from: number, to: number): void;
  emitScores(): void;
  emitNormalizedScores(length: number): void;
}

/** Receives the scores of consecutive runs, in a view that is only valid during the call. */
export type ScoreReceiver = (windowIndex: number, firstStart: number, scores: Float64Array) => void;

export interface SweepOptions {
  /** Rising lengths, none longer than the values. */
  readonly windows: readonly number[];
  readonly normalize: boolean;
}

/** About a millisecond of work, in steps of one tile by one length. */
const SLICE_STEPS = 2048;
/** Loading a tile, or handing its scores over, costs about this many steps. */
const EXCHANGE_STEPS = 8;

/**
 * Scores every run of each window length in one pass. Runs come in no set order, and those in the
 * middle of the series may come twice.
 */
export function sweepSymmetry(
  values: Float64Array,
  options: SweepOptions,
  receive: ScoreReceiver,
): Work<void> {
  return KernelMemory.borrow(symmetryModule, (memory: KernelMemory<SymmetryKernel>) =>
    sweepIn(memory, values, options, receive),
  );
}

function* sweepIn(
  memory: KernelMemory<SymmetryKernel>,
  values: Float64Array,
  { windows, normalize }: SweepOptions,
  receive: ScoreReceiver,
): Work<void> {
  const longest = windows[windows.length - 1];
  const { kernel } = memory;
  const tileEnds = kernel.tileEnds();
  kernel.prepare(memory.reserve(2 * (longest + tileEnds)), memory.reserve(2 * longest), longest);
  const exchange = memory.floats(kernel.exchangeAddress(), 2 * tileEnds);

  // The two lanes overlap by enough for every run to lie wholly in one of them.
  const laneLength = Math.ceil((values.length + longest - 1) / 2);
  const lanes = [
    { origin: 0, slot: 0 },
    { origin: values.length - laneLength, slot: tileEnds },
  ];

  let steps = 0;
  for (let from = 0; from < laneLength; from += tileEnds) {
    const to = Math.min(laneLength, from + tileEnds);
    for (const { origin, slot } of lanes) {
      exchange.set(values.subarray(origin + from, origin + to), slot);
    }
    kernel.beginTile(to - from);

    let length = 1;
    for (let index = 0; index < windows.length; index++) {
      const window = windows[index];
      // Longer runs would begin before the lane does, even for the next tile's first end.
      const needed = Math.min(window, to + 1);
      do {
        const longer = Math.min(needed, length + SLICE_STEPS);
        kernel.lengthen(length, longer);
        if (normalize) kernel.widenRanges(length, longer);
        steps += longer - length + EXCHANGE_STEPS;
        length = longer;
        if (steps >= SLICE_STEPS) {
          steps = 0;
          yield cellsBefore(from, longest) / cellsBefore(laneLength, longest);
        }
      } while (length < needed);

      const firstEnd = Math.max(from, window - 1);
      if (firstEnd >= to) break;
      if (normalize) kernel.emitNormalizedScores(window);
      else kernel.emitScores();
      for (const { origin, slot } of lanes) {
        const scores = exchange.subarray(slot + firstEnd - from, slot + to - from);
        receive(index, origin + firstEnd - window + 1, scores);
      }
    }
  }
}

/** The work for a lane's first ends: less for those that have no room for the longest run. */
function cellsBefore(ends: number, longest: number): number {
  const early = Math.min(ends, longest);
  return (early * early) / 2 + (ends - early) * longest;
}
