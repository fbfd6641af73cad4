import type { CSSProperties, ReactElement } from 'react';
import type { Interval } from '../../core/series/interval';
import './brush.css';
import { stretchStyle } from './Cursor';
import { startDrag, stepsForKey } from './drag';
import { fractionOf, type Scale, type Tone } from './spec';
import { colorOfTone, useChartTheme } from './theme';

export type BrushPart = 'from' | 'whole' | 'to';

interface BrushProps {
  readonly label: string;
  /**
   * For a chart on which a drag selects. The brush then shows its label, and takes the pointer only
   * by its grips: the label, and, if it is `wide` enough to tell them apart, its body and end knobs.
   */
  readonly grips?: 'wide' | 'slim';
  readonly tone: Tone;
  readonly scale: Scale;
  readonly value: Interval;
  /** How far an arrow key moves it. */
  readonly keyStep: number;
  /** `pixels` is the chart's width where a pointer made the change, and absent for a key. */
  onChange(value: Interval, part: BrushPart, pixels?: number): void;
}

const PART_NAMES: Readonly<Record<BrushPart, string>> = {
  from: 'start',
  whole: 'position',
  to: 'end',
};

function moved({ from, to }: Interval, part: BrushPart, by: number): Interval {
  if (part === 'from') return { from: Math.min(from + by, to), to };
  if (part === 'to') return { from, to: Math.max(to + by, from) };
  return { from: from + by, to: to + by };
}

/** A stretch of a chart that can be moved and resized, by pointer or by key. */
export function Brush(props: BrushProps): ReactElement {
  const { label, grips, tone, scale, value, keyStep, onChange } = props;
  const color = colorOfTone(useChartTheme(), tone);

  function grab(event: React.PointerEvent, part: BrushPart): void {
    startDrag(event, {
      onMove({ start, now, pixels }) {
        const by = (now.x - start.x) * (scale.to - scale.from);
        onChange(moved(value, part, by), part, pixels);
      },
    });
  }

  function renderPart(part: BrushPart): ReactElement {
    const at = part === 'to' ? value.to : value.from;
    const fraction = fractionOf(scale, at);
    const isCutOff = part !== 'whole' && (fraction < 0 || fraction > 1);
    return (
      <div
        className={`brush-${part}`}
        hidden={isCutOff}
        role="slider"
        tabIndex={0}
        aria-label={`${label} ${PART_NAMES[part]}`}
        aria-valuenow={Math.round(fraction * 100)}
        aria-valuetext={scale.format(at)}
        onPointerDown={(event) => grab(event, part)}
        onKeyDown={(event) => {
          const steps = stepsForKey(event);
          if (steps !== 0) onChange(moved(value, part, steps * keyStep), part);
        }}
      />
    );
  }

  return (
    <div
      className={grips ? `brush brush-${grips}` : 'brush'}
      style={{ ...stretchStyle(scale, value), '--tone': color } as CSSProperties}
    >
      {renderPart('whole')}
      {renderPart('from')}
      {renderPart('to')}
      {grips && (
        <span className="brush-label" onPointerDown={(event) => grab(event, 'whole')}>
          {label}
        </span>
      )}
    </div>
  );
}
