// A result and its pictures arrive one by one, and each makes new specs. Drawing them all would cost
// several times what drawing the last does, so charts are drawn together, once the pictures are in.

/** After this long, the charts are drawn with the pictures that they have. */
const LONGEST_HOLD_MS = 50;

export class DrawQueue {
  private readonly queue = new Set<() => void>();
  private holds = 0;
  private waitingSince = 0;
  private frame: number | null = null;

  /** Draws by a coming frame, unless the returned function is called first. */
  add(draw: () => void): () => void {
    if (this.frame === null) this.waitingSince = performance.now();
    this.frame ??= requestAnimationFrame(() => this.onFrame());
    this.queue.add(draw);
    return () => this.queue.delete(draw);
  }

  /** Holds drawing back until the returned function is called. */
  hold(): () => void {
    this.holds++;
    return () => {
      this.holds--;
      // The wait for the next frame is free time to draw in.
      queueMicrotask(() => this.holds === 0 && this.drawQueued());
    };
  }

  private drawQueued(): void {
    const draws = [...this.queue];
    this.queue.clear();
    for (const draw of draws) draw();
  }

  private onFrame(): void {
    const isOverdue = performance.now() - this.waitingSince >= LONGEST_HOLD_MS;
    if (this.holds === 0 || isOverdue) this.drawQueued();
    this.frame = this.queue.size > 0 ? requestAnimationFrame(() => this.onFrame()) : null;
  }
}
