import { formatCount, plural } from '../../base/format';
import { describeLength, writeDuration } from '../../series/duration';
import { intersect, isEmpty, narrow, spanOf } from '../../series/interval';
import { presentPoints } from '../../series/present';
import { spacingOf } from '../../series/spacing';
import { fittingStep } from './grid';
import type { Advice, Context } from './outcome';
import { STEP } from './parameters';
import { inputRows } from './prepare-alone';

/** Series that share less than this part of the denser one's points share few. */
const FEW = 0.6;

/** One click that puts both inputs on a grid that suits them. */
export function stepOffer({ inputs, where }: Context): Advice['offer'] {
  const { axis } = inputs[0];
  const steps = inputs.map((input) => spacingOf(presentPoints(inputRows(input, where)).times).step);
  const step = fittingStep(axis, steps);
  if (!(step > 0) || (axis.kind === 'row' && step <= 1)) return undefined;
  const label = `Use a step of ${describeLength(axis, step)}`;
  return { label, settings: { [STEP.name]: writeDuration(axis, step) } };
}

function countShared(a: Float64Array, b: Float64Array): number {
  let shared = 0;
  for (let row = 0; row < a.length; row++) {
    if (!Number.isNaN(a[row]) && !Number.isNaN(b[row])) shared++;
  }
  return shared;
}

/** Says so where two series, aligned as `a` and `b`, have few or no timestamps in common. */
export function adviseOnSharing(context: Context, a: Float64Array, b: Float64Array): Advice[] {
  const shared = countShared(a, b);
  if (shared > 0 && shared >= FEW * a.length) return [];
  const names = context.inputs.map((input) => input.label).join(' and ');
  const present = context.inputs.map((input) => presentPoints(inputRows(input, context.where)));
  if (present.some(({ times }) => times.length === 0)) return [];

  const common = present.map(({ times }) => spanOf(times)).reduce(intersect);
  if (isEmpty(common)) {
    return [{ text: `${names} cover different times. Check their zones and dates.` }];
  }
  const denser = Math.max(...present.map((points) => narrow(points, common).times.length));
  if (STEP.name in context.settings || shared >= FEW * denser) return [];
  const amount =
    shared === 0
      ? 'no timestamps'
      : `only ${formatCount(shared)} of ${plural(denser, 'timestamp')}`;
  return [{ text: `${names} share ${amount}.`, offer: stepOffer(context) }];
}
