import { formatCount } from '../../base/format';
import { spacingOf } from '../../series/spacing';
import type { Axis } from '../../series/table';
import { countOutages, stretchSpan, type Stretches } from './marks';
import type { Advice, ResultColumn, ResultTable } from './outcome';

export function startAndEnd({ times, startOf, endOf }: Stretches): ResultColumn[] {
  return [
    { name: 'start', kind: 'time', at: (row) => times[startOf(row)] },
    { name: 'end', kind: 'time', at: (row) => times[endOf(row)] },
  ];
}

export function stretchTable(
  axis: Axis,
  stretches: Stretches,
  columns: ResultColumn[],
): ResultTable {
  return {
    length: stretches.count,
    columns,
    axis,
    step: spacingOf(stretches.times).step,
    spanOf: (row) => stretchSpan(stretches, row),
    bridgesOutage: stretches.bridgesOutage,
  };
}

export function adviseOnOutages(stretches: Stretches, nouns: string): Advice[] {
  const outages = countOutages(stretches);
  if (outages === 0) return [];
  const verb = outages === 1 ? 'bridges' : 'bridge';
  return [{ text: `${formatCount(outages)} of the ${nouns} ${verb} an outage.` }];
}
