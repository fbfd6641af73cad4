import { useCallback, useMemo } from 'react';
import { useStack, type Stack, type StackOptions } from '../../charts/stack';
import type { Interval } from '../../../core/series/interval';
import { useAnswer } from './use-answer';
import type { ViewProps } from './view-props';

type Shown = Pick<StackOptions, 'axis' | 'span' | 'step'>;

/** The stack on the data's own axis, whose zoom is the view's. */
export function useMainStack(
  { result, view, actions: { setView } }: Pick<ViewProps, 'result' | 'view' | 'actions'>,
  { axis, span, step }: Shown,
): Stack {
  const onZoom = useCallback(
    (zoom: Interval, isWhole: boolean) => setView({ zoom: isWhole ? undefined : zoom }),
    [setView],
  );
  const stack = useStack({ axis, span, step, zoom: view.zoom, onZoom });
  const { id, revision, plan } = result;
  const request = plan.inputs.some(({ filter }) => filter) ? stack.viewport : null;
  const { value } = useAnswer('picture', { id, revision, name: 'filteredOut', request });
  const filteredOut = request ? (value as Interval[] | undefined) : undefined;
  return useMemo(() => (filteredOut ? { ...stack, filteredOut } : stack), [stack, filteredOut]);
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
