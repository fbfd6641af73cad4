import { createContext } from 'react';
import { createStore, useStore } from 'zustand';
import type { Failure } from '../../core/engine/protocol';
import type { Interval } from '../../core/series/interval';
import { useProvided } from '../context/provided';
import { DrawQueue } from './redraw';
import type { PlotSpec, Size } from './spec';

export interface Hover {
  readonly stackId?: string;
  /** The cursor's place on the stack's axis. */
  readonly at?: number;
  /** A row of the result's table, and where it lies. */
  readonly row?: number;
  readonly span?: Interval;
}

export interface Pending {
  /** Pictures that the charts still wait for. */
  readonly count: number;
  /** The last picture that could not be made. */
  readonly missed?: { readonly resultId: number; readonly failure: Failure };
}

export interface MountedPlot {
  readonly spec: PlotSpec;
  readonly size: Size;
}

/** What the charts on the page have in common. */
export class ChartGroup {
  /** What the pointer is over. It has a store of its own, so that a hover redraws no chart. */
  readonly hover = createStore<Hover>(() => ({}));
  readonly pending = createStore<Pending>(() => ({ count: 0 }));
  readonly drawing = new DrawQueue();
  readonly mounted = new Map<Element, MountedPlot>();

  /** Counts one more picture as awaited, until the returned function is called. */
  awaitPicture(): () => void {
    this.pending.setState(({ count }) => ({ count: count + 1 }));
    const release = this.drawing.hold();
    return () => {
      release();
      this.pending.setState(({ count }) => ({ count: count - 1 }));
    };
  }

  inReadingOrder(): [Element, MountedPlot][] {
    return [...this.mounted].sort(([a], [b]) =>
      a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1,
    );
  }
}

export const ChartGroupContext = createContext<ChartGroup | null>(null);

export function useChartGroup(): ChartGroup {
  return useProvided(ChartGroupContext);
}

export function usePending<T>(select: (pending: Pending) => T): T {
  return useStore(useChartGroup().pending, select);
}
