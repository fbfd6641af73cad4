import { useState, type ReactElement } from 'react';
import { clamp } from '../../../core/base/numbers';
import { startDrag, type Place } from '../../charts/drag';
import { fractionOf } from '../../charts/spec';
import type { Tone } from '../../charts/spec';
import { colorOfTone, useChartTheme } from '../../charts/theme';
import { axisOf, type Draft } from '../../../core/functions/draft';
import {
  levelAt,
  padLevels,
  pointLength,
  SHAPES,
  shapeValues,
  withDuration,
} from '../../presets/sketch';
import { lengthOnAxis, parseDuration, writeDuration } from '../../../core/series/duration';
import { editDraft } from '../../state/analysis';
import { setInput } from '../../state/edits';
import { useWorkbench } from '../../state/use-workbench';
import { Field } from './Field';

interface SketchProps {
  readonly draft: Draft;
  readonly index: number;
  readonly values: readonly number[];
  readonly tone: Tone;
}

const KEY_HEIGHT = 0.05;

export function Sketch({ draft, index, values, tone }: SketchProps): ReactElement {
  const workbench = useWorkbench();
  const stroke = colorOfTone(useChartTheme(), tone);
  const [keyed, setKeyed] = useState(0);
  const axis = axisOf(draft);
  const levels = padLevels(draft, values);
  const last = Math.max(1, values.length - 1);
  const point = Math.min(keyed, values.length - 1);
  const setValues = (drawn: readonly number[]): void =>
    setInput(workbench, index, { kind: 'list', values: drawn }, 'sketch');

  function onPointerDown(event: React.PointerEvent): void {
    const drawn = [...values];
    let previous: Place | undefined;
    startDrag(event, {
      onMove({ start, now }) {
        // A quick hand skips points, so each move draws a line from the one before.
        const [left, right] = [previous ?? start, now].sort((a, b) => a.x - b.x);
        const [first, end] = [Math.round(left.x * last), Math.round(right.x * last)];
        for (let at = first; at <= end; at++) {
          const height =
            end > first ? left.y + ((right.y - left.y) * (at - first)) / (end - first) : now.y;
          drawn[at] = levelAt(levels, height);
        }
        previous = now;
        setValues([...drawn]);
      },
    });
  }

  function onKeyDown(event: React.KeyboardEvent): void {
    const across = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const up = { ArrowDown: -KEY_HEIGHT, ArrowUp: KEY_HEIGHT }[event.key];
    if ((!across && !up) || point < 0) return;
    event.preventDefault();
    const next = clamp(point + (across ?? 0), 0, values.length - 1);
    const height = clamp(fractionOf(levels, values[point]) + (up ?? 0), 0, 1);
    setKeyed(next);
    if (up || event.shiftKey) setValues(values.with(next, levelAt(levels, height)));
  }

  const durationOf = (text: string): number | null => {
    const duration = parseDuration(text);
    return duration && lengthOnAxis(axis, duration);
  };
  const placeOf = (at: number): string => `${at / last} ${1 - fractionOf(levels, values[at])}`;
  return (
    <>
      <svg
        className="sketch-pad drag-area"
        viewBox="0 0 1 1"
        preserveAspectRatio="none"
        role="application"
        aria-label="Sketch pad: left and right pick a point, up and down move it, Shift carries it along"
        tabIndex={0}
        onPointerDown={onPointerDown}
        onKeyDown={onKeyDown}
      >
        <polyline points={values.map((_, at) => placeOf(at)).join(' ')} stroke={stroke} />
        {point >= 0 && <path className="sketch-point" d={`M${placeOf(point)}h0`} />}
      </svg>
      <div className="shape-buttons">
        <span className="muted">Draw, or</span>
        {Object.entries(SHAPES).map(([name, shape]) => (
          <button
            key={name}
            className="link"
            onClick={() => setValues(shapeValues(draft, shape, Math.max(8, values.length)))}
          >
            {name}
          </button>
        ))}
      </div>
      <div className="labelled">
        <span className="muted">Lasts</span>
        <Field
          label="Sketch duration"
          value={writeDuration(axis, values.length * pointLength(draft))}
          check={(text) =>
            durationOf(text)
              ? null
              : `Write ${axis.kind === 'clock' ? 'a duration such as 90s or 6h' : 'a number'}.`
          }
          onCommit={(text) =>
            editDraft(workbench, (old) => withDuration(old, index, values, durationOf(text) ?? 1))
          }
        />
      </div>
    </>
  );
}
