import { useCallback } from 'react';
import { useStack, type Stack, type StackOptions } from '../../charts/stack';
import type { Interval } from '../../../core/series/interval';
import type { ViewProps } from './view-props';

type Shown = Pick<StackOptions, 'axis' | 'span' | 'step'>;

/** The stack on the data's own axis, whose zoom is the view's. */
export function useMainStack(
  { view, actions: { setView } }: Pick<ViewProps, 'view' | 'actions'>,
  { axis, span, step }: Shown,
): Stack {
  const onZoom = useCallback(
    (zoom: Interval, isWhole: boolean) => setView({ zoom: isWhole ? undefined : zoom }),
    [setView],
  );
  return useStack({ axis, span, step, zoom: view.zoom, onZoom });
}

export const DETAIL_STACK = 'detail';

/** A stack on an axis of the function's own. It starts at `first`, and remembers any other zoom. */
export function useDetailStack(
  { view, actions: { setView } }: Pick<ViewProps, 'view' | 'actions'>,
  shown: Shown & Pick<StackOptions, 'scaleFor'>,
  first?: Interval,
): Stack {
  const onZoom = useCallback((detailZoom: Interval) => setView({ detailZoom }), [setView]);
  return useStack({ ...shown, id: DETAIL_STACK, zoom: view.detailZoom ?? first, onZoom });
}
