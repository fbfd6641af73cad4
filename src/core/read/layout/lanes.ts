import type { Column } from './columns';
import type { TimePlan } from './time-plan';
import { wordsOf } from './vocabulary';

/** A time column and the value columns that follow it, in a file of several logs side by side. */
export interface Lane {
  readonly time: Column;
  readonly values: readonly Column[];
}

function withoutNumbering(name: string): string {
  return name.replace(/[\d\s._]+/g, '');
}

/** `Time, a, Time, b`, or `Pump time, Pump value, Fan time, Fan value`; not `opened, a, closed, b`. */
function areNamedAsLanes(lanes: readonly Lane[]): boolean {
  const timeNames = new Set(lanes.map(({ time }) => withoutNumbering(time.name)));
  const sharesWord = ({ time, values }: Lane): boolean =>
    wordsOf(time.name).some((word) => wordsOf(values[0].name).includes(word));
  return timeNames.size === 1 || lanes.every(sharesWord);
}

/** Historians give each signal its own time column. Empty for any other file. */
export function findLanes(plan: TimePlan, columns: readonly Column[]): Lane[] {
  const [first] = plan.columns;
  if (plan.columns.length > 1 || (first.kind !== 'time' && first.name === '')) return [];
  const isTime = ({ kind, name }: Column): boolean =>
    kind === first.kind &&
    (kind === 'time' || withoutNumbering(name) === withoutNumbering(first.name));
  const times = columns.filter(isTime);
  const lanes = times.map((time, at) => ({
    time,
    values: columns.slice(time.index + 1, times[at + 1]?.index),
  }));

  const countNumeric = ({ values }: Lane): number =>
    values.filter(({ kind }) => kind === 'number').length;
  const hasNumbersBefore = columns.slice(0, times[0]?.index).some(({ kind }) => kind === 'number');
  if (lanes.length < 2 || hasNumbersBefore || lanes.some((lane) => countNumeric(lane) === 0)) {
    return [];
  }
  return areNamedAsLanes(lanes) ? lanes : [];
}
