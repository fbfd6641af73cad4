import type { ComponentType } from 'react';
import { CoMovementView } from '../views/CoMovementView';
import type { ViewProps } from '../views/view-props';
import { DtwView } from './dtw/View';
import { PtnsymView } from './ptnsym/View';
import { SelectView } from './select/View';
import { SearchView } from './top-k/View';
import { XcorrView } from './xcorr/View';

const VIEWS: Readonly<Record<string, unknown>> = {
  select: SelectView,
  cov: CoMovementView,
  pearson: CoMovementView,
  xcorr: XcorrView,
  dtw: DtwView,
  ptnsym: PtnsymView,
  top_k_dtw_sliding_window: SearchView,
};

/** A view's props fit the outcome of the runner with the same name, which types cannot express. */
export function viewOf(functionName: string): ComponentType<ViewProps> {
  return VIEWS[functionName] as ComponentType<ViewProps>;
}
