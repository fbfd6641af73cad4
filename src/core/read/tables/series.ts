import type { Series } from '../../series/table';
import { isUnitColumnName } from '../layout/vocabulary';
import type { Reading } from '../rows/reading';
import type { Verdict } from '../rows/verdict';
import { measuresNothing } from './counters';

/** Returns a function that makes the series of a verdict whose group is arranged. */
export function seriesMaker({
  guesses,
  layout,
}: Reading): (verdict: Verdict, name: string) => Series {
  const { columns } = guesses;
  // A column of units describes the numbers before it.
  const unitColumn = columns.findIndex(({ name }) => isUnitColumnName(name));
  const described = columns.findLastIndex(
    ({ kind, index }) => kind === 'number' && index < unitColumn,
  );

  function unitOf({ units, column, group }: Verdict): string {
    const beside = column === described ? group.tallies[unitColumn] : null;
    const besideUnit = beside?.differentTexts.size === 1 ? beside.texts.firstText : '';
    return units.unit || columns[column].unit || besideUnit;
  }

  function kindOf(verdict: Verdict): Series['kind'] {
    if (verdict.type === 'boolean') return 'boolean';
    return measuresNothing(columns[verdict.column], verdict, layout) ? 'counter' : 'number';
  }

  return (verdict, name) => {
    const { times, values } = verdict.group;
    const series = {
      name,
      kind: kindOf(verdict),
      times,
      values: values[verdict.column] ?? new Float64Array(times.length).fill(NaN),
    };
    const unit = unitOf(verdict);
    return unit === '' ? series : { ...series, unit };
  };
}
