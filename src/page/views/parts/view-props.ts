import type { Result } from '../../../core/engine/protocol';
import type { Outcome } from '../../../core/functions/common/outcome';
import type { Plan } from '../../../core/functions/common/plan';
import type { SettingsChange } from '../../presets/edit';
import type { Interval } from '../../../core/series/interval';

/** What only changes the view of a result. It is plain JSON, and is stored beside the query. */
export interface ViewState {
  /** On the data's axis. */
  readonly zoom?: Interval;
  /** On the function's own axis: lags, or the points of two ranges. */
  readonly detailZoom?: Interval;
  /** The chosen row of the result's table. */
  readonly row?: number;
  /** The start of the symmetric window that is shown over its mirror image. */
  readonly at?: number;
  /** The lag marker, in rows. */
  readonly lag?: number;
  /** Shows all pairs of series in place of the result's charts. */
  readonly pairs?: 'correlation' | 'covariance';
}

/** Edits that name the same `gesture` in quick succession are undone as one. */
export interface ViewActions {
  setView(change: ViewState): void;
  setParameters(change: SettingsChange, gesture?: string): void;
  /** Makes an input a range of the series of input `of`. */
  setRange(input: number, of: number, range: Interval, gesture?: string): void;
  /** Writes a time range into the query, or with null takes it out. */
  restrictTo(range: Interval | null): void;
}

export interface ViewProps<Of extends Outcome = Outcome> {
  readonly result: Result<Of>;
  /** The newest plan of the same function. Handles follow it, so they never wait for a result. */
  readonly latest: Plan;
  readonly view: ViewState;
  readonly actions: ViewActions;
}
