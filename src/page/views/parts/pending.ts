import { create } from 'zustand';
import { holdDrawing } from '../../charts/redraw';
import type { Failure } from '../../../core/engine/protocol';

interface Pending {
  /** Pictures that the current charts still wait for. */
  readonly count: number;
  /** The last picture that could not be made. */
  readonly missed?: { readonly resultId: number; readonly failure: Failure };
}

export const usePending = create<Pending>(() => ({ count: 0 }));

/** Counts one more picture as awaited, until the returned function is called. */
export function awaitPicture(): () => void {
  usePending.setState(({ count }) => ({ count: count + 1 }));
  const release = holdDrawing();
  return () => {
    release();
    usePending.setState(({ count }) => ({ count: count - 1 }));
  };
}
