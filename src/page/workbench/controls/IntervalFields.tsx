import type { ReactElement } from 'react';
import type { Interval } from '../../../core/series/interval';
import type { Axis } from '../../../core/series/table';
import { parseTime, writeTime } from '../../../core/series/time-text';
import { Field } from './Field';

interface IntervalFieldsProps {
  readonly label: string;
  readonly axis: Axis;
  readonly interval: Interval;
  /** Whether an end may be left empty, for no limit. */
  readonly isOpenEnded?: boolean;
  onChange(interval: Interval): void;
}

const ENDS = [
  { end: 'from', name: 'From', open: -Infinity, placeholder: 'the start' },
  { end: 'to', name: 'To', open: Infinity, placeholder: 'the end' },
] as const;

/** An end that is typed past the other takes it along, so that either can be typed first. */
function withEnd({ from, to }: Interval, end: 'from' | 'to', time: number): Interval {
  if (end === 'from') return { from: time, to: time > to ? time + (to - from) : to };
  return { from: time < from ? time - (to - from) : from, to: time };
}

export function IntervalFields(props: IntervalFieldsProps): ReactElement {
  const { label, axis, interval, isOpenEnded, onChange } = props;
  const example = axis.kind === 'clock' ? 'a time such as 2020-01-31 14:30' : 'a number';
  const check = (text: string): string | null =>
    (text === '' && isOpenEnded) || parseTime(axis, text) !== null ? null : `Write ${example}.`;
  return (
    <>
      {ENDS.map(({ end, name, open, placeholder }) => (
        <div key={end} className="labelled">
          <span className="muted">{name}</span>
          <Field
            label={`${label} ${end}`}
            value={Number.isFinite(interval[end]) ? writeTime(axis, interval[end]) : ''}
            placeholder={placeholder}
            check={check}
            onCommit={(text) => onChange(withEnd(interval, end, parseTime(axis, text) ?? open))}
          />
        </div>
      ))}
    </>
  );
}
