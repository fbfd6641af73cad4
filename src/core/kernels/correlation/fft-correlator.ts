import { portion, type Work } from '../../base/work';
import { writeTerms, type Terms } from './correlation-terms';
import fftModule from '../wasm/built/fft';
import { KernelMemory } from '../wasm/kernel-memory';

type Step = (at: number, blocks: number, quarter: number, span: number, turns: number) => void;

interface FftKernel {
  split: Step;
  merge: Step;
  tileLeaves(): number;
  transformTile(at: number, leaves: number, leafBytes: number, turns: number): void;
  correlateTile(
    a: number,
    b: number,
    out: number,
    leaves: number,
    leafBytes: number,
    turns: number,
  ): void;
  scatter(floats: number, parts: number, pairs: number): void;
  gather(floats: number, parts: number, pairs: number, factor: number): void;
}

/** A transform has a power of 4 of leaves, and `size` real numbers in all. */
export interface FftShape {
  readonly leaves: number;
  readonly leafBytes: number;
  readonly size: number;
}

/** A part of a transform: a polynomial modulo x^n - r, where r has the angle `turns`. */
interface Block {
  readonly offset: number;
  readonly leaves: number;
  readonly turns: number;
}

/** Complex points in a leaf. The kernel takes even numbers up to 12. */
const LEAF_POINTS = [4, 6, 8, 10, 12];
const POINT_BYTES = 16;
const IMAGINARY_OFFSET = 16;
const STAGED_FLOATS = 16_384;
const SPAN_BYTES = 2 ** 16;
const SLICE_BYTES = 2 ** 22;

/** The smallest transform in which no lag within ±maxLag wraps around onto another. */
export function fftShape(rows: number, maxLag: number): FftShape {
  for (let leaves = 1; ; leaves *= 4) {
    for (const points of LEAF_POINTS) {
      const size = 2 * points * leaves;
      if (size >= rows + maxLag) return { leaves, leafBytes: points * POINT_BYTES, size };
    }
  }
}

function quartersOf({ offset, leaves, turns }: Block, leafBytes: number): Block[] {
  return [0, 1, 2, 3].map((quarter) => ({
    offset: offset + (quarter * leaves * leafBytes) / 4,
    leaves: leaves / 4,
    turns: (turns + quarter) / 4,
  }));
}

/**
 * Correlates real series by FFT. A series is read as a polynomial modulo x^n - i: its first half
 * gives the real parts and its second the imaginary ones, so n complex points hold 2n real values
 * with no step to untangle them. Spectra lie in numbered slots.
 */
export class FftCorrelator {
  private readonly shape: FftShape;
  private readonly maxLag: number;
  private readonly kernel: FftKernel;
  private readonly whole: Block;
  private readonly slotsAt: number;
  private readonly staged: Float64Array;
  private readonly spectra: Float64Array;
  private bytesDone = 0;
  private bytesAtPause = 0;

  static borrow<T>(
    rows: number,
    maxLag: number,
    slots: number,
    job: (correlator: FftCorrelator) => Work<T>,
  ): Work<T> {
    return KernelMemory.borrow(fftModule, (memory: KernelMemory<FftKernel>) =>
      job(new FftCorrelator(memory, rows, maxLag, slots)),
    );
  }

  private constructor(
    memory: KernelMemory<FftKernel>,
    rows: number,
    maxLag: number,
    slots: number,
  ) {
    this.shape = fftShape(rows, maxLag);
    this.maxLag = maxLag;
    this.kernel = memory.kernel;
    this.whole = { offset: 0, leaves: this.shape.leaves, turns: 1 / 4 };
    const stagedFloats = Math.min(STAGED_FLOATS, this.shape.size);
    const stagedAt = memory.reserve(stagedFloats);
    this.slotsAt = memory.reserve(slots * this.shape.size);
    this.staged = memory.floats(stagedAt, stagedFloats);
    this.spectra = memory.floats(this.slotsAt, slots * this.shape.size);
  }

  /** A view of a slot, to keep a copy of its spectrum or to put one back. */
  spectrum(slot: number): Float64Array {
    return this.spectra.subarray(slot * this.shape.size, (slot + 1) * this.shape.size);
  }

  /** Puts the spectrum of a series into a slot. */
  *transform(terms: Terms, slot: number): Work<void> {
    const at = this.addressOf(slot);
    yield* portion(this.load(terms, at), 0, 0.3);
    this.bytesDone = this.bytesAtPause = 0;
    yield* portion(this.splitDown(at, this.whole), 0.3, 1);
  }

  /**
   * Fills `sums` with Σ a[m + lag] · b[m] for each lag within ±maxLag. The slot `scratch` is
   * overwritten; it may be `a`, but not `b`.
   */
  *correlate(slots: { a: number; b: number; scratch: number }, sums: Float64Array): Work<void> {
    const { maxLag } = this;
    const { leaves, size } = this.shape;
    const [a, b, out] = [slots.a, slots.b, slots.scratch].map((slot) => this.addressOf(slot));
    this.bytesDone = this.bytesAtPause = 0;
    yield* portion(this.mergeUp(a, b, out, this.whole), 0, 0.8);
    // As x^size is -1, negative lags wrap around to the end with their sign changed.
    yield* portion(this.read(out, size - maxLag, -1 / leaves, sums.subarray(0, maxLag)), 0.8, 0.9);
    yield* portion(this.read(out, 0, 1 / leaves, sums.subarray(maxLag)), 0.9, 1);
  }

  private addressOf(slot: number): number {
    return this.slotsAt + slot * this.shape.leaves * this.shape.leafBytes;
  }

  /** Where the real number at an even position lies, and how many from there can be staged. */
  private stretchAt(at: number, position: number): { parts: number; count: number } {
    const half = this.shape.size / 2;
    const point = position % half;
    return {
      parts: at + point * POINT_BYTES + (position < half ? 0 : IMAGINARY_OFFSET),
      count: Math.min(STAGED_FLOATS, half - point),
    };
  }

  private *load(terms: Terms, at: number): Work<void> {
    for (let position = 0; position < this.shape.size;) {
      const { parts, count } = this.stretchAt(at, position);
      writeTerms(terms, position, this.staged.subarray(0, count));
      this.kernel.scatter(this.staged.byteOffset, parts, count / 2);
      position += count;
      yield position / this.shape.size;
    }
  }

  private *read(at: number, from: number, factor: number, into: Float64Array): Work<void> {
    for (let done = 0; done < into.length;) {
      const skipped = (from + done) % 2;
      const { parts, count } = this.stretchAt(at, from + done - skipped);
      const end = Math.min(count, skipped + into.length - done);
      this.kernel.gather(this.staged.byteOffset, parts, Math.ceil(end / 2), factor);
      into.set(this.staged.subarray(skipped, end), done);
      done += end - skipped;
      yield done / into.length;
    }
  }

  // Depth first, so that all but the first few steps find their block in the cache.
  private *splitDown(at: number, block: Block): Work<void> {
    const { leafBytes } = this.shape;
    if (block.leaves <= this.kernel.tileLeaves()) {
      this.kernel.transformTile(at + block.offset, block.leaves, leafBytes, block.turns);
      this.bytesDone += block.leaves * leafBytes * levelsOf(block);
      return;
    }
    yield* this.stepThrough(this.kernel.split, at, block);
    for (const quarter of quartersOf(block, leafBytes)) yield* this.splitDown(at, quarter);
  }

  private *mergeUp(a: number, b: number, out: number, block: Block): Work<void> {
    const { leafBytes } = this.shape;
    const { offset, leaves, turns } = block;
    if (leaves <= this.kernel.tileLeaves()) {
      this.kernel.correlateTile(a + offset, b + offset, out + offset, leaves, leafBytes, turns);
      this.bytesDone += leaves * leafBytes * levelsOf(block);
      return;
    }
    for (const quarter of quartersOf(block, leafBytes)) yield* this.mergeUp(a, b, out, quarter);
    yield* this.stepThrough(this.kernel.merge, out, block);
  }

  private *stepThrough(step: Step, at: number, block: Block): Work<void> {
    const { leaves, leafBytes } = this.shape;
    const quarterBytes = (block.leaves * leafBytes) / 4;
    for (let from = 0; from < quarterBytes; from += SPAN_BYTES) {
      const spanBytes = Math.min(SPAN_BYTES, quarterBytes - from);
      step(at + block.offset + from, 1, quarterBytes, spanBytes, block.turns);
      this.bytesDone += 4 * spanBytes;
      if (this.bytesDone - this.bytesAtPause >= SLICE_BYTES) {
        this.bytesAtPause = this.bytesDone;
        yield this.bytesDone / (leaves * leafBytes * levelsOf(this.whole));
      }
    }
  }
}

/** The radix-4 steps between a block and its leaves. */
function levelsOf({ leaves }: Block): number {
  return (31 - Math.clz32(leaves)) / 2;
}
