import type { Work } from '../../base/work';
import sumsModule from '../wasm/built/sums';
import { KernelMemory } from '../wasm/kernel-memory';

interface SumsKernel {
  extents(a: number, b: number, evenRows: number, out: number): number;
  deviations(
    a: number,
    b: number,
    evenRows: number,
    out: number,
    scaleA: number,
    centreA: number,
    scaleB: number,
    centreB: number,
  ): void;
  dot(a: number, b: number, rows: number): number;
}

/** The kernel, with room in its memory for a slice of two series and for its answers. */
export interface SumsStage {
  readonly kernel: SumsKernel;
  readonly a: Float64Array;
  readonly b: Float64Array;
  readonly out: Float64Array;
}

export const STAGE_ROWS = 8192;
const ANSWERS = 6;

export function withSumsStage<T>(job: (stage: SumsStage) => Work<T>): Work<T> {
  return KernelMemory.borrow(sumsModule, (memory: KernelMemory<SumsKernel>) => {
    const a = memory.reserve(STAGE_ROWS);
    const b = memory.reserve(STAGE_ROWS);
    const out = memory.reserve(ANSWERS);
    return job({
      kernel: memory.kernel,
      a: memory.floats(a, STAGE_ROWS),
      b: memory.floats(b, STAGE_ROWS),
      out: memory.floats(out, ANSWERS),
    });
  });
}
