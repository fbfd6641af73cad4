import { create } from 'zustand';
import type { Interval } from '../../core/series/interval';

/** What the pointer is over. It has a store of its own, so that a hover redraws no chart. */
export interface Hover {
  readonly stackId?: string;
  /** The cursor's place on the stack's axis. */
  readonly at?: number;
  /** A row of the result's table, and where it lies. */
  readonly row?: number;
  readonly span?: Interval;
}

export const useHover = create<Hover>(() => ({}));

export function setHover(hover: Hover): void {
  useHover.setState(hover, true);
}
