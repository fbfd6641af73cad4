import { inSlices } from '../../base/in-slices';
import type { Work } from '../../base/work';
import boundsModule from '../wasm/built/shape-bounds';
import { KernelMemory } from '../wasm/kernel-memory';
import { SLICE_CELLS, VALUE_CELLS, type Effort } from './effort';

/** The exports of wasm/shape-bounds.ts. */
interface BoundsKernel {
  setWindows(values: number, means: number, scales: number, bounds: number, length: number): void;
  measureWindows(count: number): void;
  boundByEnvelope(count: number, envelope: number): void;
  setCoarseBuffers(pattern: number, frontier: number, band: number): void;
  beginCoarse(): void;
  warpCoarse(from: number, to: number): void;
  finishCoarse(): void;
}

/** The number of consecutive windows that get a tight bound together. */
export const COARSE_LANES = 32;
/** A longer pattern's bounds would not fit in a slice, so they are left at 0. */
const LONGEST_PATTERN = 2 ** 17;
const BATCH_OVERHEAD_CELLS = 500;

/** The effort of one window's cheap bound, as an Effort counts it. */
export function envelopeEffort(length: number): number {
  return 2 * length + 4 * VALUE_CELLS;
}

/** The effort of one row of the tight bounds of COARSE_LANES windows. */
export function coarseRowEffort(length: number, band: number): number {
  return 8 * (Math.min(2 * band + 1, length) + 8);
}

/** Gives numbers that the shape distances of a target's windows are sure to reach. */
export class ShapeBounds {
  /** Whether `tighten` may be called: the windows of a batch must all share a point. */
  readonly canTighten: boolean;
  private readonly batch: number;
  private readonly kernel: BoundsKernel;
  private readonly values: Float64Array;
  private readonly bounds: Float64Array;
  private readonly envelope: Float64Array;

  private constructor(
    memory: KernelMemory<BoundsKernel>,
    private readonly effort: Effort,
    private readonly target: Float64Array,
    private readonly pattern: Float64Array,
    private readonly band: number,
  ) {
    const { length } = pattern;
    this.canTighten = length >= COARSE_LANES;
    this.batch = Math.min(length, Math.ceil(SLICE_CELLS / envelopeEffort(length)));
    // The kernel works on whole vectors, also past the last window.
    const room = this.batch + COARSE_LANES;
    const values = memory.reserve(room + length);
    const [means, scales, bounds] = [0, 1, 2].map(() => memory.reserve(room));
    const envelope = memory.reserve(2 * length);
    const coarsePattern = memory.reserve(length);
    const frontier = memory.reserve(((2 * band + 2) * COARSE_LANES) / 4);
    this.values = memory.floats(values, room + length);
    this.bounds = memory.floats(bounds, room);
    this.envelope = memory.floats(envelope, 2 * length);
    memory.floats(coarsePattern, length).set(pattern);
    this.kernel = memory.kernel;
    this.kernel.setWindows(values, means, scales, bounds, length);
    this.kernel.setCoarseBuffers(coarsePattern, frontier, band);
  }

  /**
   * Runs a job with the bounds for a normalised pattern and a band below its length, or with none
   * if the pattern is too long.
   */
  static borrow<T>(
    target: Float64Array,
    pattern: Float64Array,
    band: number,
    effort: Effort,
    job: (bounds?: ShapeBounds) => Work<T>,
  ): Work<T> {
    if (pattern.length > LONGEST_PATTERN) return job();
    return KernelMemory.borrow<BoundsKernel, T>(boundsModule, (memory) =>
      job(new ShapeBounds(memory, effort, target, pattern, band)),
    );
  }

  /** Writes a cheap bound for every window. */
  *estimate(scores: Float64Array): Work<void> {
    const { effort, pattern, envelope, batch } = this;
    writeExtremes(pattern, this.band, -1, envelope);
    writeExtremes(pattern, this.band, 1, envelope.subarray(1));
    if (effort.spend(4 * VALUE_CELLS * pattern.length)) yield effort.progress;
    const batchEffort = batch * envelopeEffort(pattern.length) + BATCH_OVERHEAD_CELLS;
    for (let first = 0; first < scores.length; first += batch) {
      const count = Math.min(batch, scores.length - first);
      this.load(first, count);
      this.kernel.boundByEnvelope(count, envelope.byteOffset);
      scores.set(this.bounds.subarray(0, count), first);
      if (effort.spend(batchEffort)) yield effort.progress;
    }
  }

  /** Raises the scores of up to COARSE_LANES windows to tight bounds. NaN stays NaN. */
  *tighten(scores: Float64Array, first: number, count: number): Work<void> {
    const { kernel, bounds } = this;
    const { length } = this.pattern;
    this.load(first, count);
    kernel.beginCoarse();
    yield* inSlices(
      length,
      kernel.warpCoarse,
      this.effort.each(coarseRowEffort(length, this.band)),
    );
    kernel.finishCoarse();
    for (let lane = 0; lane < count; lane++) {
      scores[first + lane] = Math.max(scores[first + lane], bounds[lane]);
    }
  }

  private load(first: number, count: number): void {
    this.values.set(this.target.subarray(first, first + count + this.pattern.length - 1));
    this.kernel.measureWindows(count);
  }
}

/** Writes the least (sign −1) or greatest (sign 1) value near each point to every other place. */
function writeExtremes(values: Float64Array, band: number, sign: number, out: Float64Array): void {
  // The points that can still become the extreme, which is at the head.
  const queue = new Int32Array(values.length);
  let head = 0;
  let tail = 0;
  let next = 0;
  for (let point = 0; point < values.length; point++) {
    for (; next < Math.min(values.length, point + band + 1); next++) {
      while (tail > head && sign * values[queue[tail - 1]] <= sign * values[next]) tail--;
      queue[tail++] = next;
    }
    if (queue[head] < point - band) head++;
    out[2 * point] = values[queue[head]];
  }
}
