import { max } from 'd3-array';
import type { Work } from '../../base/work';
import type { Context, Outcome } from '../common/outcome';
import { inputRows } from '../common/prepare-alone';
import { findOut } from './find-out';
import { NOTHING_STOOD_OUT, type Findings } from './finding';

export type FindingsOutcome = Outcome<Findings, Record<string, never>>;

export function* runFindings(context: Context): Work<FindingsOutcome> {
  const { inputs, where } = context;
  const found = yield* findOut(context);
  const { list, limits } = found;
  return {
    sentence: list[0]?.sentence ?? NOTHING_STOOD_OUT,
    advice: limits.map((text) => ({ text })),
    rows: { used: max(inputs, (input) => inputRows(input, where).times.length) ?? 0, leftOut: 0 },
    table: {
      length: list.length,
      axis: inputs[0].axis,
      step: 0,
      columns: [
        { name: 'rank', kind: 'number', at: (row) => row + 1 },
        { name: 'kind', kind: 'text', at: (row) => list[row].kind },
        { name: 'finding', kind: 'text', at: (row) => list[row].sentence },
      ],
    },
    details: found,
    pictures: {},
  };
}
