import { inSlices } from '../../base/in-slices';
import type { Work } from '../../base/work';
import shapeModule from '../wasm/built/shape';
import { KernelMemory } from '../wasm/kernel-memory';
import { Effort, VALUE_CELLS } from './effort';

/** The exports of warping-simd/shape.ts. */
interface ShapeKernel {
  setUp(windows: number, pattern: number, frontier: number, length: number, band: number): void;
  subtractOrigins(from: number, to: number): void;
  divideByReaches(from: number, to: number): void;
  subtractMeans(from: number, to: number): void;
  divideByDeviations(from: number, to: number): void;
  warp(from: number, to: number): void;
}

/** The number of windows that are measured together. */
export const LANES = 8;
const PASS_CELLS = 4 * LANES;

/** The effort of measuring one window, as an Effort counts it. */
export function windowEffort(length: number, band: number): number {
  return length * (Math.min(2 * band + 1, length) + 2 * VALUE_CELLS);
}

/** Measures windows against a pattern exactly: both z-normalised, then banded DTW. */
class WindowWarper {
  /** The pattern, normalised. */
  readonly pattern: Float64Array;
  /** The results of the latest `measure`. */
  readonly distances: Float64Array;
  readonly band: number;
  private readonly windows: Float64Array;
  private readonly frontier: Float64Array;
  private readonly kernel: ShapeKernel;

  private constructor(
    memory: KernelMemory<ShapeKernel>,
    private readonly effort: Effort,
    length: number,
    band: number,
  ) {
    this.band = Math.min(band, length - 1);
    const frontierFloats = (2 * this.band + 2) * LANES;
    const windows = memory.reserve(length * LANES);
    const pattern = memory.reserve(length);
    const frontier = memory.reserve(frontierFloats);
    this.kernel = memory.kernel;
    this.kernel.setUp(windows, pattern, frontier, length, this.band);
    this.windows = memory.floats(windows, length * LANES);
    this.pattern = memory.floats(pattern, length);
    this.frontier = memory.floats(frontier, frontierFloats);
    // The main diagonal holds the zero that a path starts from, and in the end its distance.
    this.distances = this.frontier.subarray(this.band * LANES, (this.band + 1) * LANES);
  }

  /** Runs a job with a warper for a pattern, which is not empty. */
  static borrow<T>(
    pattern: Float64Array,
    band: number,
    effort: Effort,
    job: (warper: WindowWarper) => Work<T>,
  ): Work<T> {
    return KernelMemory.borrow<ShapeKernel, T>(shapeModule, function* (memory) {
      const warper = new WindowWarper(memory, effort, pattern.length, band);
      yield* warper.normalize(pattern, Int32Array.of(0));
      const keepFirstLane = (from: number, to: number): void => {
        for (let point = from; point < to; point++) {
          warper.pattern[point] = warper.windows[point * LANES];
        }
      };
      yield* inSlices(pattern.length, keepFirstLane, effort.each(PASS_CELLS));
      return yield* job(warper);
    });
  }

  /** Measures the windows at up to LANES starts. A window's result does not depend on the rest. */
  *measure(target: Float64Array, starts: Int32Array): Work<void> {
    const { effort, frontier } = this;
    const { length } = this.pattern;
    yield* this.normalize(target, starts);
    yield* effort.fill(frontier, Infinity, 0, frontier.length);
    this.distances.fill(0);
    yield* inSlices(
      length,
      this.kernel.warp,
      effort.each(LANES * Math.min(2 * this.band + 1, length)),
    );
  }

  private *normalize(series: Float64Array, starts: Int32Array): Work<void> {
    const { effort, kernel, windows } = this;
    const { length } = this.pattern;
    const gatherPart = (from: number, to: number): void => {
      gather(series, starts, from, to, windows);
    };
    yield* inSlices(length, gatherPart, effort.each(LANES * VALUE_CELLS));
    yield* inSlices(length, kernel.subtractOrigins, effort.each(PASS_CELLS));
    yield* inSlices(length, kernel.divideByReaches, effort.each(PASS_CELLS));
    yield* inSlices(length, kernel.subtractMeans, effort.each(PASS_CELLS));
    yield* inSlices(length, kernel.divideByDeviations, effort.each(PASS_CELLS));
  }
}

/** Copies the points [from, to) of each window into its lane. */
function gather(
  series: Float64Array,
  starts: Int32Array,
  from: number,
  to: number,
  windows: Float64Array,
): void {
  for (let lane = 0; lane < starts.length; lane++) {
    const end = starts[lane] + to;
    let place = from * LANES + lane;
    for (let point = starts[lane] + from; point < end; point++) {
      windows[place] = series[point];
      place += LANES;
    }
  }
}

/** The exact distances of the windows at the given starts, as `shapeMatches` gives them. */
export function* shapeDistances(
  target: Float64Array,
  pattern: Float64Array,
  band: number,
  starts: Int32Array,
): Work<Float64Array> {
  const distances = new Float64Array(starts.length);
  if (pattern.length === 0) return distances;
  const effort = new Effort(starts.length * windowEffort(pattern.length, band));
  return yield* WindowWarper.borrow(pattern, band, effort, function* (warper) {
    for (let first = 0; first < starts.length; first += LANES) {
      const group = starts.subarray(first, first + LANES);
      yield* warper.measure(target, group);
      for (let lane = 0; lane < group.length; lane++) {
        distances[first + lane] = warper.distances[lane];
      }
    }
    return distances;
  });
}
