import type { Scale } from '../prepare/scales';
import type { Lead } from './pinpoint';
import type { Variation } from './variation';

/** Narrows a jump to the cell of b after which its second lag fits better than its first. */
export function placeJump({ signals, sign }: Lead, scale: Scale, jump: Variation): Variation {
  const [a, b] = signals.map((signal) => signal.news(scale).values);
  const [before, after, start, end] = [jump.from, jump.to, jump.start, jump.end].map((cells) =>
    Math.round(cells / scale.stride),
  );
  // The parts on either side may each hold some of the jump.
  const margin = (end - start) >> 1;
  let [lead, greatest, place] = [0, -Infinity, start];
  for (let i = start - margin; i <= end + margin; i++) {
    lead += sign * b[i] * (a[i + before] - a[i + after]) || 0;
    if (lead > greatest) [greatest, place] = [lead, i];
  }
  return { ...jump, start: place * scale.stride, end: place * scale.stride };
}
