import type { Work } from '../../base/work';
import boundsModule from '../wasm/built/shape-bounds';
import { Workspace } from '../workspace';
import { SLICE_CELLS, VALUE_CELLS, type Pacer } from './pacer';

/** The exports of wasm/shape-bounds.ts. */
interface BoundsKernel {
  setUp(
    values: number,
    envelope: number,
    means: number,
    scales: number,
    bounds: number,
    length: number,
  ): void;
  boundWindows(count: number): void;
}

/** A longer pattern's bounds would not fit in a slice, so they are left at 0. */
const LONGEST_PATTERN = 2 ** 18;
/** The kernel works on whole vectors, a little past the last window. */
const OVERRUN = 8;

/** The effort of bounding one window, as a Pacer counts it. */
export function boundEffort(length: number): number {
  return 2 * length + 4 * VALUE_CELLS;
}

/** For each window of the target, a number that its shape distance is sure to reach. */
export function* shapeBounds(
  target: Float64Array,
  normalizedPattern: Float64Array,
  band: number,
  pacer: Pacer,
): Work<Float64Array> {
  const { length } = normalizedPattern;
  const result = new Float64Array(target.length - length + 1);
  if (length > LONGEST_PATTERN) return result;
  const batch = Math.min(length, Math.ceil(SLICE_CELLS / boundEffort(length)));

  return yield* Workspace.borrow<BoundsKernel, Float64Array>(boundsModule, function* (workspace) {
    const values = workspace.reserve(batch + length + OVERRUN);
    const envelope = workspace.reserve(2 * length);
    const [means, scales, bounds] = [0, 1, 2].map(() => workspace.reserve(batch + OVERRUN));
    workspace.kernel.setUp(values, envelope, means, scales, bounds, length);
    const valuesView = workspace.floats(values, batch + length);
    const boundsView = workspace.floats(bounds, batch);
    const envelopeView = workspace.floats(envelope, 2 * length);
    writeExtremes(normalizedPattern, band, -1, envelopeView);
    yield pacer.progress;
    writeExtremes(normalizedPattern, band, 1, envelopeView.subarray(1));

    for (let first = 0; first < result.length; first += batch) {
      const count = Math.min(batch, result.length - first);
      valuesView.set(target.subarray(first, first + count + length - 1));
      workspace.kernel.boundWindows(count);
      result.set(boundsView.subarray(0, count), first);
      if (pacer.spend(count * boundEffort(length) + 500)) yield pacer.progress;
    }
    return result;
  });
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
