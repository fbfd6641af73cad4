import type { Work } from '../../base/work';
import fftModule from '../wasm/built/fft';
import { KernelMemory } from '../wasm/kernel-memory';

interface PeriodogramKernel {
  periodogram(
    values: number,
    count: number,
    room: number,
    pairs: number,
    powers: number,
    bins: number,
  ): void;
}

const PAIR_FLOATS = 4;

/**
 * The powers of some thousands of values under a Hann taper. They are padded to at least twice
 * their number, so bin k of n is a frequency of k / 2n turns a value.
 */
export function periodogram(values: Float64Array): Work<Float64Array> {
  const bins = 2 ** Math.ceil(Math.log2(values.length));
  const pairs = 4 ** Math.ceil(Math.log2(2 * bins) / 2);
  return KernelMemory.borrow(fftModule, function* (memory: KernelMemory<PeriodogramKernel>) {
    const [valuesAt, room, powers] = [values.length, PAIR_FLOATS * pairs, bins].map((count) =>
      memory.reserve(count),
    );
    memory.floats(valuesAt, values.length).set(values);
    memory.kernel.periodogram(valuesAt, values.length, room, pairs, powers, bins);
    yield 1;
    return memory.floats(powers, bins).slice();
  });
}
