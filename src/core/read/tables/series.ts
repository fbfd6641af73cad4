import type { Series } from '../../series/table';
import type { Column } from '../layout/columns';
import { isCounterName, isKeyName, isUnitColumnName } from '../layout/vocabulary';
import type { Reading } from '../rows/reading';
import type { Verdict } from '../rows/verdict';

/** Fewer rows than this may count up by chance. */
const ROWS_TO_TRUST_A_COUNT = 20;

function runsOneWay(numbers: readonly number[]): boolean {
  const direction = Math.sign(numbers[1] - numbers[0]) || 1;
  return numbers.every((number, row) => row === 0 || (number - numbers[row - 1]) * direction > 0);
}

function isCounter(column: Column, { summary, group }: Verdict, hasHeader: boolean): boolean {
  const { name, index, numbers } = column;
  if (numbers.length === 0 || !numbers.every(Number.isInteger)) return false;
  const isFirstAndNameless = name === '' && index === 0;
  if (isFirstAndNameless && hasHeader) return true;
  const range = summary.greatest - summary.least;
  if (isKeyName(name) && (range === 0 || /id$/i.test(name))) return true;
  if (!runsOneWay(numbers)) return false;
  if (name !== '' && isCounterName(name)) return true;
  if (range !== group.length - 1) return false;
  return group.length >= ROWS_TO_TRUST_A_COUNT || (isFirstAndNameless && numbers[0] <= 1);
}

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
    const hasHeader = layout.grid.headerRow !== null;
    return isCounter(columns[verdict.column], verdict, hasHeader) ? 'counter' : 'number';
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
