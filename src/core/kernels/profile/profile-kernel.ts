import { inSlices } from '../../base/in-slices';
import type { Work } from '../../base/work';
import tilesModule from '../wasm/built/tiles';
import { KernelMemory } from '../wasm/kernel-memory';
import { measureRuns, type Run, type Windows } from './window-runs';

interface TileKernel {
  prepare(window: number, normalize: boolean, area: number, bytes: number): void;
  distance(row: number, column: number): number;
  seed(row: number, from: number, to: number): void;
  step(row: number, from: number, to: number): void;
}

export interface LoadedKernel {
  readonly kernel: TileKernel;
  readonly runs: readonly Run[];
  /** Each window's least score so far, and the start of the neighbour that gave it. */
  readonly scores: Float64Array;
  readonly nearest: Float64Array;
}

/** Pairs, or terms of a distance, that take a few milliseconds. */
export const SLICE_PAIRS = 2 ** 21;
const ARRAYS = 9;
/** The kernel reads and writes up to a stride past the last window. */
const PADDING = 40;

export function withProfileKernel<T>(
  windows: Windows,
  job: (loaded: LoadedKernel) => Work<T>,
): Work<T> {
  return KernelMemory.borrow<TileKernel, T>(tilesModule, function* (memory) {
    const { kernel } = memory;
    const size = windows.values.length + PADDING;
    const area = memory.reserve(ARRAYS * size);
    const bytes = size * Float64Array.BYTES_PER_ELEMENT;
    const [values, means, scales, changes, departures, scores, nearest, limits] = Array.from(
      { length: ARRAYS },
      (_, index) => memory.floats(area + index * bytes, size),
    );
    kernel.prepare(windows.window, windows.normalize, area, bytes);
    values.set(windows.values);
    limits.fill(Infinity);
    const runs = yield* measureRuns(windows, { means, scales, changes, departures });
    return yield* job({ kernel, runs, scores, nearest });
  });
}

/** The distance of each usable window from the one at `partnerOf(start)`; NaN where that is −1. */
export function measureDistances(
  windows: Windows,
  partnerOf: (start: number) => number,
): Work<Float64Array> {
  const { usable, window } = windows;
  return withProfileKernel(windows, function* ({ kernel }) {
    const distances = new Float64Array(usable.length).fill(NaN);
    function measure(from: number, to: number): void {
      for (let start = from; start < to; start++) {
        const partner = usable[start] ? partnerOf(start) : -1;
        if (partner >= 0) distances[start] = kernel.distance(start, partner);
      }
    }
    yield* inSlices(usable.length, measure, Math.ceil(SLICE_PAIRS / window));
    return distances;
  });
}
