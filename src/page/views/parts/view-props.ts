import type { FunctionDefinition } from '../../../core/functions/common/definition';
import type { Outcome } from '../../../core/functions/common/outcome';
import type { ListSource } from '../../../core/functions/common/plan';
import type { SettingsChange } from '../../presets/edit';
import type { Settings } from '../../../core/query/parameters';
import type { Interval } from '../../../core/series/interval';
import type { ShownPlan, ShownResult } from './shown';

/** What only changes the view of a result. It is plain JSON, and is stored beside the query. */
export interface ViewState {
  /** On the data's axis. */
  readonly zoom?: Interval;
  /** On the function's own axis: lags, or the points of two ranges. */
  readonly detailZoom?: Interval;
  /** The chosen row of the result's table. */
  readonly row?: number;
  /** What a view keeps for itself, under names of its own. Read it with `ownNumber`. */
  readonly [own: string]: unknown;
}

/** A view's state may come from a link, so its type is checked. */
export function ownNumber(view: ViewState, name: string): number | undefined {
  const value = view[name];
  return typeof value === 'number' && Number.isFinite(value) ? value : undefined;
}

/** One of the result's inputs, or a range of it. */
export interface OpenedInput {
  readonly of: number;
  readonly range?: Interval;
}

type ChosenInput = { readonly of: number } | { readonly beside: number } | ListSource;

/** Edits that name the same `gesture` in quick succession are undone as one. */
export interface ViewActions {
  setView(change: ViewState): void;
  setParameters(change: SettingsChange, gesture?: string): void;
  /** Makes an input a range of the series of input `of`. */
  setRange(input: number, of: number, range: Interval, gesture?: string): void;
  /** Replaces the inputs: by some of them, by lists, or by series of the plan's `states`. */
  setInputs(inputs: readonly ChosenInput[], change?: SettingsChange): void;
  /** Writes a time range into the query, or with null takes it out. */
  restrictTo(range: Interval | null): void;
  /** Opens another function, or plain series, on the named inputs. `settings` go over its presets. */
  openFunction(
    definition: FunctionDefinition | null,
    inputs: readonly OpenedInput[],
    settings?: Settings,
  ): void;
}

export interface ViewProps<Of extends Outcome = Outcome> {
  readonly result: ShownResult<Of>;
  /** The newest plan of the same function. Handles follow it, so they never wait for a result. */
  readonly latest: ShownPlan;
  readonly view: ViewState;
  readonly actions: ViewActions;
}
