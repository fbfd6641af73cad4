import type { ComponentType } from 'react';
import { CoMovementView } from './correlation-tab/View';
import type { ViewProps } from './parts/view-props';
import { DtwView } from './warping-tab/View';
import { PtnsymView } from './symmetry-tab/View';
import { SelectView } from './overview-tab/View';
import { SearchView } from './search-tab/View';
import { XcorrView } from './lag-tab/XcorrView';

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
