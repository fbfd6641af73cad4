import { createContext, useContext, useMemo } from 'react';
import { intersect, isEmpty, type Interval } from '../../core/series/interval';
import type { Viewport } from '../../core/series/reduce';
import type { Axis } from '../../core/series/table';
import { axisScale } from './axis-scale';
import type { Scale } from './spec';
import { blankScale } from './value-scale';
import { drawableSpan, fitView } from './zoom';

/** How many pixels wide the charts' plotting areas are, at most. */
export const PixelsContext = createContext(800);

/** Charts that share a horizontal axis, and with it their zoom and cursor. */
export interface Stack {
  /** Tells a page's stacks apart. */
  readonly id: string;
  readonly axis: Axis;
  readonly span: Interval;
  readonly step: number;
  readonly viewport: Viewport;
  readonly scale: Scale;
  readonly isZoomed: boolean;
  /** The stretches that the query's condition leaves out. */
  readonly filteredOut?: readonly Interval[];
  zoomTo(view: Interval): void;
}

export interface StackOptions {
  readonly id?: string;
  readonly axis: Axis;
  readonly span: Interval;
  readonly step: number;
  readonly zoom?: Interval;
  /** Must keep its identity between renders, as must `scaleFor`. */
  onZoom(view: Interval, isWhole: boolean): void;
  scaleFor?(view: Interval): Scale;
}

export const MAIN_STACK = 'main';

export function useStack(options: StackOptions): Stack {
  const { id = MAIN_STACK, axis, step, onZoom, scaleFor } = options;
  const pixels = useContext(PixelsContext);
  const { from, to } = drawableSpan(options.span, step);
  const { from: zoomFrom, to: zoomTo } = options.zoom ?? { from, to };

  const isBlank = isEmpty(options.span);

  return useMemo(() => {
    const span = { from, to };
    const zoom = { from: zoomFrom, to: zoomTo };
    const view = isBlank || isEmpty(intersect(zoom, span)) ? span : fitView(zoom, span, step);
    return {
      id,
      axis,
      span,
      step,
      viewport: { ...view, pixels },
      scale: isBlank
        ? blankScale('No rows', view)
        : (scaleFor?.(view) ?? axisScale(axis, view, step)),
      isZoomed: view !== span,
      zoomTo(wanted) {
        const fitted = fitView({ from: wanted.from, to: wanted.to }, span, step);
        onZoom(fitted, fitted === span);
      },
    };
  }, [id, axis, isBlank, from, to, zoomFrom, zoomTo, step, pixels, onZoom, scaleFor]);
}
