import { useEffect, useState, type ComponentType } from 'react';
import type { FunctionName } from '../../core/functions/common/definition';
import type { OutcomeOf } from '../../core/functions/runners';
import type { ViewProps } from './parts/view-props';

type View<Name extends FunctionName> = ComponentType<ViewProps<OutcomeOf<Name>>>;

function once<T>(load: () => Promise<T>): () => Promise<T> {
  let loading: Promise<T> | undefined;
  return () => (loading ??= load());
}

const correlation = once(async () => (await import('./correlation-tab/View')).CoMovementView);
const discovery = once(async () => (await import('./discovery-tab/View')).DiscoveryView);

const serverView = once(async () => (await import('./overview-tab/ServerView')).ServerView);

/** Each loads when it is first needed. The type checker holds it to its function's outcome. */
const VIEWS: { readonly [Name in FunctionName]: () => Promise<View<Name>> } = {
  select: once(async () => (await import('./overview-tab/View')).SelectView),
  cov: correlation,
  pearson: correlation,
  delay: once(async () => (await import('./lag-tab/DelayView')).DelayView),
  xcorr: once(async () => (await import('./lag-tab/XcorrView')).XcorrView),
  dtw: once(async () => (await import('./warping-tab/View')).DtwView),
  ptnsym: once(async () => (await import('./symmetry-tab/View')).PtnsymView),
  top_k_dtw_sliding_window: once(async () => (await import('./search-tab/View')).SearchView),
  anomalies: discovery,
  motifs: discovery,
  pairs: once(async () => (await import('./pairs-tab/View')).PairsView),
  findings: once(async () => (await import('./overview-tab/Findings')).FindingsView),
};

/** Lets a view's code load while its result is computed. A failure is reported where it is shown. */
export function preloadView(name: FunctionName): void {
  VIEWS[name]().catch(() => undefined);
}

type AnyView = ComponentType<ViewProps>;

/** A result's view, once it has loaded. Suspense would hold it back for 300 ms. */
export function useView({ plan, isOverview }: ViewProps['result']): AnyView | undefined {
  const load: () => Promise<unknown> = isOverview ? serverView : VIEWS[plan.functionName];
  const [loaded, setLoaded] = useState<{ load: typeof load; View: AnyView }>();
  useEffect(() => {
    let isWanted = true;
    void load()
      .catch((error: unknown) => () => {
        throw error;
      })
      // A result is of the function that it names, which its type does not say.
      .then((View) => isWanted && setLoaded({ load, View: View as AnyView }));
    return () => void (isWanted = false);
  }, [load]);
  return loaded?.load === load ? loaded.View : undefined;
}
