import { formatCount, plural } from '../../base/format';
import type { Work } from '../../base/work';
import { narrow, spanOf, type Interval } from '../../series/interval';
import type { Aligned } from '../../series/align';
import { keepWherePresent } from '../../series/present';
import { spacingOf } from '../../series/spacing';
import type { Trace, Viewport } from '../../series/reduce';
import { briefWriter } from '../../series/time-text';
import type { Findings } from '../findings/finding';
import { linesPicture, seriesTrace, type LinesPicture } from '../common/lines';
import type { ResultColumn, Context, Input, Outcome } from '../common/outcome';
import { alignInputs } from '../common/prepare-paired';

export interface SelectDetails {
  readonly span: Interval;
  readonly step: number;
  /** The inputs in the order to draw them, and after them the states: ids and counters come late. */
  readonly order: readonly number[];
  /** The texts of each state. */
  readonly labels: readonly (readonly string[])[];
}

export type SelectOutcome = Outcome<
  SelectDetails,
  {
    lines: LinesPicture;
    /** The inputs are numbered first, and then the states. */
    lanes(request: { viewport: Viewport; shown: readonly number[] }): Record<number, Trace>;
    findings(): Promise<Work<Findings>>;
  }
>;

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

function sentenceFor({ inputs }: Context, times: Float64Array): string {
  const [{ label, axis }] = inputs;
  const subject =
    inputs.length === 1 ? `${label} has` : `${formatCount(inputs.length)} series have`;
  const { from, to } = spanOf(times);
  const write = briefWriter(axis, spacingOf(times).step);
  const span = axis.kind !== 'row' && to > from ? `, from ${write(from)} to ${write(to)}` : '';
  return `${subject} ${plural(times.length, 'row')}${span}.`;
}

export function* runSelect(context: Context): Work<SelectOutcome> {
  const { inputs, beside, where } = context;
  const { times, columns } = yield* passingRows(context);
  const { step } = spacingOf(times);
  const series = inputs.map((input, index): ResultColumn => ({
    name: input.label,
    kind: 'optional',
    at: (row) => columns[index][row],
  }));
  const all = [...inputs, ...beside];
  // What the condition leaves out is drawn too, and shaded.
  const drawn = all
    .map(({ filtered, points }) => filtered?.points ?? points)
    .map((points): Input['points'] => ({ ...points, ...narrow(points, where) }));
  const isBookkeeping = (index: number): number => Number(drawn[index].kind === 'counter');
  const order = [...all.keys()].sort((a, b) => isBookkeeping(a) - isBookkeeping(b));
  return {
    sentence: sentenceFor(context, times),
    advice: [],
    rows: { used: times.length, leftOut: 0 },
    table: {
      length: times.length,
      axis: inputs[0].axis,
      step,
      columns: [{ name: 'time', kind: 'time', at: (row) => times[row] }, ...series],
      spanOf: (row) => ({ from: times[row], to: times[row] }),
    },
    details: {
      span: spanOf(times),
      step,
      order,
      labels: beside.map(({ points }) => points.labels ?? []),
    },
    pictures: {
      lines: linesPicture([drawn[order[0]]]),
      lanes: ({ viewport, shown }) =>
        Object.fromEntries(shown.map((index) => [index, seriesTrace(drawn[index], viewport)])),
      findings: async () => {
        const { findOut } = await import('../findings/find-out');
        return context.remember('findings', null, () => findOut(context));
      },
    },
  };
}
