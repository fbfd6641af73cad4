import type { Result } from '../../../core/engine/protocol';
import type { Outcome } from '../../../core/functions/common/outcome';
import type { Plan, PlannedInput } from '../../../core/functions/common/plan';
import { seriesInputs, type Draft } from '../../../core/functions/draft';
import { drawnBeside, toPlan } from '../../../core/functions/to-plan';
import { serialOf } from '../../../core/query/catalog';
import { scalesDiffer } from '../../../core/series/summary';
import type { Tone } from '../../charts/spec';
import { LIGHT } from '../../charts/theme';

export interface ShownInput extends PlannedInput {
  readonly color: Tone;
}

/** A plan, with how its inputs are drawn. */
export interface ShownPlan extends Plan {
  readonly inputs: readonly ShownInput[];
  readonly beside: readonly ShownInput[];
  /** Whether the first two inputs are alike enough to be drawn against one axis. */
  readonly sharesScale: boolean;
}

export interface ShownResult<Of extends Outcome = Outcome> extends Result<Of> {
  readonly plan: ShownPlan;
  /** It is only the answer so far. */
  readonly isPartial?: boolean;
}

/** A series keeps its colour, unless the function's other input has the same. A pattern is ink. */
function inputColors({ inputs, definition }: Draft): Tone[] {
  const { length } = LIGHT.series;
  const colors = inputs.map((input) => (input.kind === 'list' ? 0 : serialOf(input) % length));
  if (definition && colors[0] === colors[1]) colors[1] = (colors[1] + 1) % length;
  return colors.map((color, index) => (definition?.inputs[index]?.sketchable ? 'ink' : color));
}

export function toShownPlan(draft: Draft): ShownPlan {
  const plan = toPlan(draft);
  const colors = inputColors(draft);
  const besideColors = drawnBeside(draft).map((each) => serialOf(each) % LIGHT.series.length);
  const [a, b] = seriesInputs(draft).map((input) => input.series);
  return {
    ...plan,
    inputs: plan.inputs.map((input, index) => ({ ...input, color: colors[index] })),
    beside: plan.beside.map((state, index) => ({ ...state, color: besideColors[index] })),
    sharesScale: !scalesDiffer(a, b) && a.unit === b.unit,
  };
}
