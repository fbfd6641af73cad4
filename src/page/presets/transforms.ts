import {
  seriesInputs,
  wholeSeries,
  type Draft,
  type SeriesInput,
} from '../../core/functions/draft';
import type { Located } from '../../core/query/catalog';
import type { Expression, Transform } from '../../core/query/expression';
import { nearestUsualLength, writeDuration } from '../../core/series/duration';
import type { Trait } from '../../core/series/traits';

export interface TransformHint {
  readonly text: string;
  readonly label: string;
  readonly edited: Draft;
}

const SMOOTHED_POINTS = 10;

const REMEDIES: Readonly<Record<Trait, { name: Transform; label: string }>> = {
  'running total': { name: 'difference', label: 'Use its changes' },
  'wrapping angle': { name: 'unwrap', label: 'Unwrap it' },
};

export function transformOf(name: Transform, { table, series }: Located): Expression<Located> {
  const of = { kind: 'series', series: { table, series } } as const;
  if (name !== 'smooth') return { kind: 'transform', name, of };
  const length = nearestUsualLength(table.axis, SMOOTHED_POINTS * series.step);
  const text =
    table.axis.kind === 'clock' ? writeDuration(table.axis, length) : String(SMOOTHED_POINTS);
  return { kind: 'transform', name, of, setting: { text } };
}

/** Changes an input's expression, and that of the ranges which were taken from it. */
export function withExpression(
  draft: Draft,
  index: number,
  source: Omit<SeriesInput, 'kind'>,
): Draft {
  const old = draft.inputs[index];
  const inputs = draft.inputs.map((input, at) => {
    if (input.kind === 'list' || old.kind === 'list') return input;
    const follows = at === index || (input.range && input.series === old.series);
    return follows ? { ...wholeSeries(source), range: input.range } : input;
  });
  return { ...draft, inputs };
}

/** Where a function is given a running total or an angle as it was read, the way to mend that. */
export function transformHints(draft: Draft): TransformHint[] {
  if (!draft.definition || draft.inputs.length > 2 || draft.settings.diff === 'true') return [];
  const plain = seriesInputs(draft).filter(
    (input) => !input.expression && input.series.kind === 'number',
  );
  return [...new Map(plain.map((input) => [input.series, input])).values()].flatMap((input) => {
    const { name, trait } = input.series;
    if (!trait) return [];
    const { label, name: transform } = REMEDIES[trait];
    const source = { ...input, expression: transformOf(transform, input) };
    const edited = withExpression(draft, draft.inputs.indexOf(input), source);
    return [{ text: `${name} looks like a ${trait}.`, label, edited }];
  });
}
