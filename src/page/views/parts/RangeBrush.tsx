import type { ReactElement } from 'react';
import { clamp } from '../../../core/base/numbers';
import { Brush, type BrushPart } from '../../charts/Brush';
import type { Tone } from '../../charts/spec';
import type { Stack } from '../../charts/stack';
import { FEWEST_PATTERN_POINTS } from '../../../core/functions/top-k/definition';
import { nearestUsualLength } from '../../../core/series/duration';
import type { Interval } from '../../../core/series/interval';
import { snapEnd, snapInterval, snapTime, type SnapGrid } from '../../../core/series/snap';

interface RangeBrushProps {
  readonly label: string;
  readonly tone: Tone;
  readonly stack: Stack;
  readonly range: Interval;
  onChange(range: Interval): void;
}

const SNAP_PIXELS = 5;
const SLIM_PIXELS = 32;

function gridOf({ axis, step, viewport }: Stack, pixels: number): SnapGrid {
  return { axis, step, reach: (SNAP_PIXELS * (viewport.to - viewport.from)) / pixels };
}

/** A stretch that was dragged out on a chart `pixels` wide, with its ends on round times. */
export function snapSelection(stack: Stack, stretch: Interval, pixels: number): Interval {
  return snapInterval(gridOf(stack, pixels), stretch);
}

function snapPart(stack: Stack, range: Interval, part: BrushPart, pixels: number): Interval {
  const grid = gridOf(stack, pixels);
  const { from, to } = range;
  const shortest = (FEWEST_PATTERN_POINTS - 1) * grid.step;
  if (part === 'to') return { from, to: Math.max(from + shortest, snapEnd(grid, to)) };
  if (part === 'from') return { from: Math.min(to - shortest, snapTime(grid, from).time), to };
  const inside = clamp(from, stack.span.from, stack.span.to - (to - from));
  const start = snapTime(grid, inside).time;
  return { from: start, to: start + (to - from) };
}

/** An input's range on the chart of its series. */
export function RangeBrush({ label, tone, stack, range, onChange }: RangeBrushProps): ReactElement {
  const { axis, step, viewport } = stack;
  const pixel = (viewport.to - viewport.from) / viewport.pixels;
  return (
    <Brush
      grips={range.to - range.from < SLIM_PIXELS * pixel ? 'slim' : 'wide'}
      label={label}
      tone={tone}
      scale={stack.scale}
      value={range}
      keyStep={nearestUsualLength(axis, Math.max(step, pixel))}
      onChange={(value, part, pixels) =>
        onChange(pixels ? snapPart(stack, value, part, pixels) : value)
      }
    />
  );
}
