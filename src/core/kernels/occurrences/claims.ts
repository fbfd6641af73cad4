import type { Span } from '../warping/match';
import type { Placement } from './outline';

/** Neighbours may share this part of a window at each end, as fitted ends are never exact. */
const LOOSE_END = 0.12;

/** Rows that are taken. */
export class Claims {
  private readonly taken: Uint8Array;

  constructor(rows: number, reserved?: Span) {
    this.taken = new Uint8Array(rows);
    if (reserved) this.taken.fill(1, reserved.start, reserved.end + 1);
  }

  /** Takes a window but for its loose ends, if that is free, and says whether it was. */
  claim({ start, length }: Placement): boolean {
    if (this.taken[Math.floor(start + length / 2)]) return false;
    const loose = LOOSE_END * length;
    const core = this.taken.subarray(Math.round(start + loose), Math.round(start + length - loose));
    if (core.includes(1)) return false;
    core.fill(1);
    return true;
  }

  /** Takes the whole rows of a window that are free, outwards from its middle. */
  claimFreePart({ start, length }: Placement): Span {
    const rows = Math.round(length);
    const first = Math.min(Math.round(start), this.taken.length - rows);
    const part = this.taken.subarray(first, first + rows);
    const from = part.lastIndexOf(1, rows >> 1) + 1;
    const blocked = part.indexOf(1, rows >> 1);
    const to = blocked < 0 ? rows : blocked;
    part.fill(1, from, to);
    return { start: first + from, end: first + to - 1 };
  }
}
