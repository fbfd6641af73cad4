import { lazy, type ComponentType, type ReactElement } from 'react';
import type { FunctionName } from '../../core/functions/common/definition';
import type { OutcomeOf } from '../../core/functions/runners';
import type { ViewProps } from './parts/view-props';

type Views = { readonly [Name in FunctionName]: ComponentType<ViewProps<OutcomeOf<Name>>> };

function onDemand<Props>(load: () => Promise<ComponentType<Props>>): ComponentType<Props> {
  return lazy(async () => ({ default: await load() }));
}

const correlation = onDemand(async () => (await import('./correlation-tab/View')).CoMovementView);

/** The type checker holds each view to the outcome of the runner with the same name. */
const VIEWS: Views = {
  select: onDemand(async () => (await import('./overview-tab/View')).SelectView),
  cov: correlation,
  pearson: correlation,
  delay: onDemand(async () => (await import('./lag-tab/DelayView')).DelayView),
  xcorr: onDemand(async () => (await import('./lag-tab/XcorrView')).XcorrView),
  dtw: onDemand(async () => (await import('./warping-tab/View')).DtwView),
  ptnsym: onDemand(async () => (await import('./symmetry-tab/View')).PtnsymView),
  top_k_dtw_sliding_window: onDemand(async () => (await import('./search-tab/View')).SearchView),
  anomalies: onDemand(async () => (await import('./discovery-tab/AnomaliesView')).AnomaliesView),
  motifs: onDemand(async () => (await import('./discovery-tab/MotifsView')).MotifsView),
  pairs: onDemand(async () => (await import('./pairs-tab/View')).PairsView),
};

export function FunctionView<Name extends FunctionName>(
  props: ViewProps<OutcomeOf<Name>> & { readonly name: Name },
): ReactElement {
  const View: ComponentType<ViewProps<OutcomeOf<Name>>> = VIEWS[props.name];
  return <View {...props} />;
}
