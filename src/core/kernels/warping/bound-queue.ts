import { StartQueue, type Queue } from './start-queue';

const BUCKETS = 4096;
const FIRST_CAPACITY = 64;
/** No entry lies at 0, so that fresh memory holds empty lists. */
const NONE = 0;

/**
 * Gives starts roughly in order of their bounds, at a tenth of a heap's cost: bounds are lowered to
 * the edges of narrow buckets. Only the first bucket keeps exact order, as exact copies tie there.
 */
export class BoundQueue implements Queue {
  size = 0;
  private readonly width: number;
  private readonly nearZero = new StartQueue();
  /** Each bucket's latest entry. An entry is a start, and the bucket's entry before it. */
  private readonly latest = new Int32Array(BUCKETS);
  private entries = new Int32Array(FIRST_CAPACITY);
  private used = 2;
  private lowest = BUCKETS;

  /** Bounds above `greatest` may share a bucket. */
  constructor(greatest: number) {
    // A power of two, so that no rounding can raise a bound.
    this.width = 2 ** Math.ceil(Math.log2(greatest / BUCKETS));
  }

  get firstScore(): number {
    return this.nearZero.size > 0 ? this.nearZero.firstScore : this.lowest * this.width;
  }

  get firstStart(): number {
    const { nearZero } = this;
    return nearZero.size > 0 ? nearZero.firstStart : this.entries[this.latest[this.lowest]];
  }

  add(bound: number, start: number): void {
    this.size++;
    // Strictly above its edge, so that nothing ties with it there.
    const bucket = Math.min(BUCKETS - 1, Math.ceil(bound / this.width) - 1);
    if (bucket < 1) return this.nearZero.add(bound, start);
    if (this.used === this.entries.length) this.grow();
    this.entries[this.used] = start;
    this.entries[this.used + 1] = this.latest[bucket];
    this.latest[bucket] = this.used;
    this.used += 2;
    if (bucket < this.lowest) this.lowest = bucket;
  }

  removeFirst(): void {
    const { latest, nearZero } = this;
    this.size--;
    if (nearZero.size > 0) return nearZero.removeFirst();
    latest[this.lowest] = this.entries[latest[this.lowest] + 1];
    while (this.lowest < BUCKETS && latest[this.lowest] === NONE) this.lowest++;
  }

  private grow(): void {
    const { entries } = this;
    // Memory costs only once it is touched.
    this.entries = new Int32Array(4 * entries.length);
    this.entries.set(entries);
  }
}
