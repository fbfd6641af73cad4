import type { StateSeries } from '../../series/table';
import { bookkeepingColumns } from '../layout/columns';
import { isUnitColumnName } from '../layout/vocabulary';
import type { SettledPass } from '../rows/settle';
import { BOOLEAN } from '../rows/value-reader';
import type { Verdict } from '../rows/verdict';

function holdsStates({ type, group, column, summary }: Verdict): boolean {
  const tally = group.tallies[column];
  if (type !== 'text' || !tally?.states.holdsStates) return false;
  // `off` beside `heat` is a state, but a column with plain numbers in it is something else.
  return summary.present <= (tally.suffixes.get(BOOLEAN)?.count ?? 0);
}

/** Gives each column of states its values, so that they are put in order with the others. */
export function keepStates({ verdicts, reading }: SettledPass): Verdict[] {
  const { columns } = reading.guesses;
  const bookkeeping = bookkeepingColumns(columns);
  const kept = verdicts.filter((verdict) => {
    const column = columns[verdict.column];
    const isOther =
      column.kind === 'time' || isUnitColumnName(column.name) || bookkeeping.includes(column);
    return !isOther && holdsStates(verdict);
  });
  for (const { group, column } of kept) {
    group.values[column] = group.tallyOf(column).states.toValues(group.length);
  }
  return kept;
}

export function toStateSeries({ group, column }: Verdict, name: string): StateSeries {
  const { labels } = group.tallyOf(column).states;
  return { name, labels, times: group.times, values: group.values[column] ?? new Float64Array(0) };
}
