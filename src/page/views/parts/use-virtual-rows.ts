import { useCallback, useState, type RefObject } from 'react';
import { clamp } from '../../../core/base/numbers';
import { useSize } from '../../charts/use-size';

/** Browsers cap an element's height well below that of a million rows, so longer lists are scaled. */
const MOST_PIXELS = 8e6;

export interface VirtualRows {
  readonly first: number;
  /** How many rows to render from `first`, the partly visible one included. */
  readonly count: number;
  /** How many whole rows there is room for. */
  readonly fitting: number;
  /** The height that the scrolling content must have. */
  readonly height: number;
  readonly visibleHeight: number;
  onScroll(): void;
  /** Scrolls a row into the middle, unless it is in view. */
  reveal(row: number): void;
}

/** For a list that sticks to the top of its scroller, and shows whole rows from `first` on. */
export function useVirtualRows(
  scroller: RefObject<HTMLElement | null>,
  length: number,
  rowHeight: number,
  headHeight: number = 0,
): VirtualRows {
  const { height: visibleHeight } = useSize(scroller);
  const [scrolled, setScrolled] = useState(0);
  const fitting = Math.max(1, Math.floor((visibleHeight - headHeight) / rowHeight));
  const lastFirst = Math.max(0, length - fitting);
  const travel = Math.min(MOST_PIXELS, lastFirst * rowHeight);
  const firstAt = useCallback(
    (top: number) => clamp(Math.round((top / (travel || 1)) * lastFirst), 0, lastFirst),
    [travel, lastFirst],
  );

  const reveal = useCallback(
    (row: number) => {
      const element = scroller.current;
      if (!element || visibleHeight === 0) return;
      const shown = firstAt(element.scrollTop);
      if (row >= shown && row < shown + fitting) return;
      element.scrollTop = ((row - Math.floor(fitting / 2)) / (lastFirst || 1)) * travel;
      setScrolled(element.scrollTop);
    },
    [scroller, visibleHeight, firstAt, fitting, lastFirst, travel],
  );

  const first = firstAt(scrolled);
  return {
    first,
    fitting,
    count: Math.min(fitting + 1, length - first),
    height: visibleHeight + travel,
    visibleHeight,
    onScroll: () => setScrolled(scroller.current?.scrollTop ?? 0),
    reveal,
  };
}
