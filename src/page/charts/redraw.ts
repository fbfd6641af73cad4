// A result and its pictures arrive one by one, and each makes new specs. Drawing them all would cost
// several times what drawing the last does, so charts are drawn together, once the pictures are in.

/** After this long, the charts are drawn with the pictures that they have. */
const LONGEST_HOLD_MS = 50;

const queue = new Set<() => void>();
let holds = 0;
let waitingSince = 0;
let frame: number | null = null;

function drawQueued(): void {
  const draws = [...queue];
  queue.clear();
  for (const draw of draws) draw();
}

function onFrame(): void {
  if (holds === 0 || performance.now() - waitingSince >= LONGEST_HOLD_MS) drawQueued();
  frame = queue.size > 0 ? requestAnimationFrame(onFrame) : null;
}

/** Draws by a coming frame, unless the returned function is called first. */
export function drawSoon(draw: () => void): () => void {
  if (frame === null) waitingSince = performance.now();
  frame ??= requestAnimationFrame(onFrame);
  queue.add(draw);
  return () => queue.delete(draw);
}

/** Holds drawing back until the returned function is called. */
export function holdDrawing(): () => void {
  holds++;
  return () => {
    holds--;
    // The wait for the next frame is free time to draw in.
    queueMicrotask(() => holds === 0 && drawQueued());
  };
}
