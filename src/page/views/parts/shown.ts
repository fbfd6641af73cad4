import type { Result } from '../../../core/engine/protocol';
import type { Outcome } from '../../../core/functions/common/outcome';
import type { Plan, PlannedInput } from '../../../core/functions/common/plan';
import { seriesInputs, type Draft } from '../../../core/functions/draft';
import { toPlan } from '../../../core/functions/to-plan';
import { serialOf } from '../../../core/query/catalog';
import { scalesDiffer } from '../../../core/series/summary';
import { LIGHT } from '../../charts/theme';

/** A plan, with how its inputs are drawn. */
export interface ShownPlan extends Plan {
  readonly inputs: readonly (PlannedInput & { readonly color: number })[];
  /** Whether the first two inputs are alike enough to be drawn against one axis. */
  readonly sharesScale: boolean;
}

export interface ShownResult<Of extends Outcome = Outcome> extends Result<Of> {
  readonly plan: ShownPlan;
  /** It is only the answer so far. */
  readonly isPartial?: boolean;
}

/** A series keeps its colour, unless the function's other input has the same. */
function inputColors({ inputs, definition }: Draft): number[] {
  const { length } = LIGHT.series;
  const colors = inputs.map((input) => (input.kind === 'list' ? 0 : serialOf(input) % length));
  if (definition && colors[0] === colors[1]) colors[1] = (colors[1] + 1) % length;
  return colors;
}

export function toShownPlan(draft: Draft): ShownPlan {
  const plan = toPlan(draft);
  const colors = inputColors(draft);
  const [a, b] = seriesInputs(draft).map((input) => input.series);
  return {
    ...plan,
    inputs: plan.inputs.map((input, index) => ({ ...input, color: colors[index] })),
    sharesScale: !scalesDiffer(a, b) && a.unit === b.unit,
  };
}
