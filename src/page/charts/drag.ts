import type { PointerEvent as ReactPointerEvent } from 'react';
import { clamp } from '../../core/base/numbers';

/** A place in an area, from 0 to 1 rightwards and upwards. */
export interface Place {
  readonly x: number;
  readonly y: number;
}

export interface Drag {
  readonly start: Place;
  readonly now: Place;
  /** The area's width in pixels. */
  readonly pixels: number;
}

export interface DragHandlers {
  onMove(drag: Drag): void;
  /** The pointer went up where it went down. */
  onClick?(place: Place): void;
  onEnd?(): void;
}

/** A hand that moves less than this meant to click. */
const CLICK_PIXELS = 3;

export function placeIn(area: Element, event: { clientX: number; clientY: number }): Place {
  const { left, bottom, width, height } = area.getBoundingClientRect();
  return {
    x: clamp((event.clientX - left) / width, 0, 1),
    y: clamp((bottom - event.clientY) / height, 0, 1),
  };
}

/** Follows a pointer until it is lifted, within the nearest element of class `drag-area`. */
export function startDrag(down: ReactPointerEvent, handlers: DragHandlers): void {
  const area = down.currentTarget.closest('.drag-area, .plot-area');
  if (!area || down.button !== 0) return;
  down.stopPropagation();
  const start = placeIn(area, down);
  const listening = new AbortController();
  let hasMoved = false;

  function move(event: PointerEvent): void {
    if (event.pointerId !== down.pointerId || !area) return;
    hasMoved ||=
      Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > CLICK_PIXELS;
    if (hasMoved) handlers.onMove({ start, now: placeIn(area, event), pixels: area.clientWidth });
  }
  function end(event: PointerEvent): void {
    if (event.pointerId !== down.pointerId) return;
    listening.abort();
    if (hasMoved) handlers.onEnd?.();
    else if (event.type === 'pointerup') handlers.onClick?.(start);
  }
  const { signal } = listening;
  addEventListener('pointermove', move, { signal });
  addEventListener('pointerup', end, { signal });
  addEventListener('pointercancel', end, { signal });
}

const ARROWS: Readonly<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
};

/** How many steps a key asks for, ten times as many with Shift; 0 for any other key. */
export function stepsForKey(event: React.KeyboardEvent): number {
  const steps = (ARROWS[event.key] ?? 0) * (event.shiftKey ? 10 : 1);
  if (steps !== 0) {
    event.preventDefault();
    event.stopPropagation();
  }
  return steps;
}
