import { sequence } from '../../base/numbers';
import type { Work } from '../../base/work';
import { zNormalize } from '../../kernels/warping/normalize';
import { isOn } from '../../query/parameters';
import { timeUnitFor, toSeconds } from '../../series/duration';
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

const POSITION: Axis = { kind: 'number', name: 'Points from the start', secondsPerUnit: null };

/** Unpaired series may lie at any times, so each is drawn from its own start. */
function fromTheStart(
  axes: readonly Axis[],
  series: readonly Points[],
): { axis: Axis; lines: Points[] } {
  const seconds = axes.map((axis) => toSeconds(axis, 1));
  if (!seconds.every((each) => each !== null)) {
    return {
      axis: POSITION,
      lines: series.map(({ values }) => ({ times: sequence(values.length), values })),
    };
  }
  const lasts = series.map(
    ({ times }, at) => (times[times.length - 1] - times[0]) * seconds[at] || 0,
  );
  const [secondsPerUnit, unit] = timeUnitFor(Math.max(...lasts));
  return {
    axis: { kind: 'number', name: `Time from the start (${unit})`, secondsPerUnit },
    lines: series.map(({ times, values }, at) => ({
      times: times.map((time) => ((time - times[0]) * seconds[at]) / secondsPerUnit),
      values,
    })),
  };
}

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
  const { axis, lines } = fromTheStart([inputs[0].axis, inputs[1].axis], [a, b]);
  return {
    axis,
    a: lines[0],
    b: lines[1],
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
