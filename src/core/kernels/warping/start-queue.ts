const FIRST_CAPACITY = 64;

/** Starts that wait under scores. Its first may only be asked for while it has any. */
export interface Queue {
  readonly size: number;
  readonly firstScore: number;
  readonly firstStart: number;
  add(score: number, start: number): void;
  removeFirst(): void;
}

export function leads(one: Queue, other: Queue): boolean {
  return (one.firstScore - other.firstScore || one.firstStart - other.firstStart) < 0;
}

/** A binary heap that gives starts in order of score, the earlier on a tie. */
export class StartQueue implements Queue {
  size = 0;
  private scores = new Float64Array(FIRST_CAPACITY);
  private starts = new Int32Array(FIRST_CAPACITY);

  get firstScore(): number {
    return this.scores[0];
  }

  get firstStart(): number {
    return this.starts[0];
  }

  add(score: number, start: number): void {
    if (this.size === this.scores.length) this.grow();
    let at = this.size++;
    while (at > 0 && this.isBehind((at - 1) >> 1, score, start)) at = this.move((at - 1) >> 1, at);
    this.scores[at] = score;
    this.starts[at] = start;
  }

  removeFirst(): void {
    const last = --this.size;
    const score = this.scores[last];
    const start = this.starts[last];
    let at = 0;
    for (let child = 1; child < last; child = 2 * at + 1) {
      if (this.isBehind(child, this.scores[child + 1], this.starts[child + 1])) child++;
      if (child === last || this.isBehind(child, score, start)) break;
      at = this.move(child, at);
    }
    this.move(last, at);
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
