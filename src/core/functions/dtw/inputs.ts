import { sequence } from '../../base/numbers';
import type { Work } from '../../base/work';
import { zNormalize } from '../../kernels/warping/normalize';
import { isOn } from '../../query/parameters';
import { keepWhereBothPresent } from '../../series/present';
import type { Axis, Points } from '../../series/table';
import type { Advice, Context, RowCounts } from '../common/outcome';
import { rangeOf } from '../common/plan';
import { prepareAlone } from '../common/prepare-alone';
import { preparePaired } from '../common/prepare-paired';
import { NORMALIZE, PAIRED } from './definition';

/** The two sequences to warp, on the axis that they are drawn on. */
export interface WarpInputs {
  readonly axis: Axis;
  readonly a: Points;
  readonly b: Points;
  readonly rows: RowCounts;
  readonly advice: readonly Advice[];
}

/** Unpaired series may lie at any times, so they are drawn by position. */
const POSITION: Axis = { kind: 'number', name: 'Points from the start', secondsPerUnit: null };

export function isPaired({ inputs, settings }: Context): boolean {
  const areWhole = inputs.every((input) => input.source.kind === 'series' && !rangeOf(input));
  return areWhole && isOn(settings, PAIRED);
}

function* pairedInputs(context: Context): Work<WarpInputs> {
  const paired = yield* preparePaired(context);
  const [times, a, b] = keepWhereBothPresent(
    [paired.times, paired.a, paired.b],
    paired.a,
    paired.b,
  );
  const unpair = { label: 'Keep each series’ own points', settings: { [PAIRED.name]: 'false' } };
  return {
    axis: paired.axis,
    a: { times, values: a },
    b: { times, values: b },
    rows: { used: times.length, leftOut: paired.rowCount - times.length },
    advice: paired.advice.map((advice) => ({ ...advice, offer: advice.offer ?? unpair })),
  };
}

function* unpairedInputs({ inputs, where, settings }: Context): Work<WarpInputs> {
  const a = yield* prepareAlone(inputs[0], where, settings);
  const b = yield* prepareAlone(inputs[1], where, settings);
  return {
    axis: POSITION,
    a: { times: sequence(a.values.length), values: a.values },
    b: { times: sequence(b.values.length), values: b.values },
    rows: { used: a.rows.used + b.rows.used, leftOut: a.rows.leftOut + b.rows.leftOut },
    advice: [],
  };
}

export function* warpInputs(context: Context): Work<WarpInputs> {
  const inputs = yield* isPaired(context) ? pairedInputs(context) : unpairedInputs(context);
  if (!isOn(context.settings, NORMALIZE)) return inputs;
  const normalized = ({ times, values }: Points): Points => ({ times, values: zNormalize(values) });
  return { ...inputs, a: normalized(inputs.a), b: normalized(inputs.b) };
}
