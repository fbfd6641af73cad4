import { formatCount, plural } from '../../base/format';
import type { Work } from '../../base/work';
import { spanOf, type Interval } from '../../series/interval';
import type { Aligned } from '../../series/align';
import { keepWherePresent } from '../../series/present';
import { spacingOf } from '../../series/spacing';
import { linesPicture, type LinesPicture } from '../common/lines';
import type { ResultColumn, Context, Outcome } from '../common/outcome';
import { inputRows } from '../common/prepare-alone';
import { alignInputs } from '../common/prepare-paired';

export type SelectOutcome = Outcome<
  { readonly span: Interval; readonly step: number; readonly drawn: number },
  { lines: LinesPicture }
>;

const MOST_DRAWN = 5;

/** A function sees the rows that the condition leaves out as gaps; a listing does not have them. */
function* passingRows(context: Context): Work<Aligned> {
  const aligned = yield* alignInputs(context);
  const marks = context.inputs.flatMap((input) => {
    if (!input.filtered) return [];
    const values = Float64Array.from(input.filtered.passes, (passes) => passes || NaN);
    return [{ ...input, points: { times: input.points.times, values } }];
  });
  if (marks.length === 0) return aligned;
  const { columns } = yield* alignInputs({ ...context, inputs: marks });
  const guide = aligned.times.map((_, row) =>
    columns.some((passes) => passes[row] === 1) ? 1 : NaN,
  );
  const kept = (column: Float64Array): Float64Array => keepWherePresent(column, guide);
  return { times: kept(aligned.times), columns: aligned.columns.map(kept) };
}

export function* runSelect(context: Context): Work<SelectOutcome> {
  const { inputs, where } = context;
  const { times, columns } = yield* passingRows(context);
  const { step } = spacingOf(times);
  const drawn = inputs.slice(0, MOST_DRAWN);
  const subject =
    inputs.length === 1 ? `${inputs[0].label} has` : `${formatCount(inputs.length)} series have`;
  const series = inputs.map((input, index): ResultColumn => ({
    name: input.label,
    kind: 'optional',
    at: (row) => columns[index][row],
  }));
  return {
    sentence: `${subject} ${plural(times.length, 'row')}.`,
    advice:
      drawn.length < inputs.length
        ? [{ text: `The charts show the first ${MOST_DRAWN} series; the download has them all.` }]
        : [],
    rows: { used: times.length, leftOut: 0 },
    table: {
      length: times.length,
      axis: inputs[0].axis,
      step,
      columns: [{ name: 'time', kind: 'time', at: (row) => times[row] }, ...series],
      spanOf: (row) => ({ from: times[row], to: times[row] }),
    },
    details: { span: spanOf(times), step, drawn: drawn.length },
    pictures: { lines: linesPicture(drawn.map((input) => inputRows(input, where))) },
  };
}
