const FIRST_CAPACITY = 64;
const SAMPLES = 64;

/**
 * Gives starts in order of score, the earlier on a tie. Most are never asked for, so only those up
 * to a cutoff form a binary heap. The rest lie behind it in no order.
 */
export class StartQueue {
  size = 0;
  private heapSize = 0;
  private cutoff = -Infinity;
  private scores = new Float64Array(FIRST_CAPACITY);
  private starts = new Int32Array(FIRST_CAPACITY);

  get firstScore(): number {
    if (this.heapSize === 0) this.refill();
    return this.scores[0];
  }

  get firstStart(): number {
    if (this.heapSize === 0) this.refill();
    return this.starts[0];
  }

  /** Whether this queue's first would come before that of another. Neither may be empty. */
  leads(other: StartQueue): boolean {
    return (this.firstScore - other.firstScore || this.firstStart - other.firstStart) < 0;
  }

  add(score: number, start: number): void {
    if (this.size === this.scores.length) this.grow();
    this.scores[this.size] = score;
    this.starts[this.size++] = start;
    if (score <= this.cutoff) this.admit(this.size - 1);
  }

  removeFirst(): void {
    if (this.heapSize === 0) this.refill();
    const last = --this.heapSize;
    const score = this.scores[last];
    const start = this.starts[last];
    let at = 0;
    for (let child = 1; child < last; child = 2 * at + 1) {
      if (this.isBehind(child, this.scores[child + 1], this.starts[child + 1])) child++;
      if (child === last || this.isBehind(child, score, start)) break;
      at = this.move(child, at);
    }
    this.move(last, at);
    this.move(--this.size, last);
  }

  private refill(): void {
    const { scores, size } = this;
    // Any cutoff is right. This one admits about an eighth.
    const sample = Float64Array.from(
      { length: SAMPLES },
      (_, at) => scores[Math.floor((at * size) / SAMPLES)],
    );
    const cutoff = sample.sort()[SAMPLES / 8];
    this.cutoff = cutoff;
    for (let at = 0; at < size; at++) if (scores[at] <= cutoff) this.admit(at);
  }

  /** Takes an entry from behind the heap into it. */
  private admit(from: number): void {
    const score = this.scores[from];
    const start = this.starts[from];
    let at = this.move(this.heapSize++, from);
    while (at > 0 && this.isBehind((at - 1) >> 1, score, start)) at = this.move((at - 1) >> 1, at);
    this.scores[at] = score;
    this.starts[at] = start;
  }

  private isBehind(at: number, score: number, start: number): boolean {
    return this.scores[at] > score || (this.scores[at] === score && this.starts[at] > start);
  }

  /** Returns the place that has become free. */
  private move(from: number, to: number): number {
    this.scores[to] = this.scores[from];
    this.starts[to] = this.starts[from];
    return from;
  }

  private grow(): void {
    const { scores, starts } = this;
    this.scores = new Float64Array(2 * this.size);
    this.starts = new Int32Array(2 * this.size);
    this.scores.set(scores);
    this.starts.set(starts);
  }
}
