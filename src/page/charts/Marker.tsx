import type { ReactElement } from 'react';
import { clamp } from '../../core/base/numbers';
import { percent } from './Cursor';
import { startDrag, stepsForKey } from './drag';
import { fractionOf, valueAt, type Scale } from './spec';

interface MarkerProps {
  readonly label: string;
  /** The axis that it moves along. */
  readonly along: 'x' | 'y';
  readonly scale: Scale;
  readonly value: number;
  readonly text: string;
  /** What a screen reader says, where the text is no reading of the value. */
  readonly valueText?: string;
  /** Where the text of an upright line goes, to keep clear of what the line points at. */
  readonly textAt?: 'top' | 'bottom';
  readonly keyStep: number;
  onChange(value: number): void;
}

/** A line across a chart that can be dragged, or moved with the arrow keys. */
export function Marker(props: MarkerProps): ReactElement {
  const { label, along, scale, value, text, valueText, textAt, keyStep, onChange } = props;
  const fraction = clamp(fractionOf(scale, value), 0, 1);
  const nearEnd = fraction > 0.9 ? 'marker-late' : fraction < 0.22 ? 'marker-early' : '';
  return (
    <div
      className={`marker marker-${along} ${nearEnd}`}
      style={along === 'x' ? { left: percent(fraction) } : { bottom: percent(fraction) }}
      role="slider"
      tabIndex={0}
      aria-label={label}
      aria-orientation={along === 'x' ? 'horizontal' : 'vertical'}
      aria-valuemin={scale.from}
      aria-valuemax={scale.to}
      aria-valuenow={value}
      aria-valuetext={valueText ?? text}
      onPointerDown={(event) =>
        startDrag(event, {
          onMove({ start, now }) {
            onChange(valueAt(scale, clamp(fraction + now[along] - start[along], 0, 1)));
          },
        })
      }
      onKeyDown={(event) => {
        const steps = stepsForKey(event);
        if (steps !== 0) onChange(value + steps * keyStep);
      }}
    >
      <span className="marker-label" style={textAt && { [textAt]: 0 }}>
        {text}
      </span>
    </div>
  );
}
