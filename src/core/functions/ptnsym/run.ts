import { formatCount, formatValue, plural } from '../../base/format';
import { portion, type Work } from '../../base/work';
import { mirrorScores } from '../../kernels/symmetry/mirror-scores';
import { selectRuns } from '../../kernels/symmetry/select-runs';
import { normalizeSymmetry, symmetryScores } from '../../kernels/symmetry/symmetry';
import { isOn, numberOf } from '../../query/parameters';
import { extentOf, spanOf, type Interval } from '../../series/interval';
import { leastPerPixel } from '../../series/least-per-pixel';
import type { Trace, Viewport } from '../../series/reduce';
import { outageTest, spacingOf } from '../../series/spacing';
import { whenWriter } from '../../series/time-words';
import { checkCells } from '../common/cell-limit';
import { javaDouble } from '../common/iotdb';
import { asRead, linesPicture, seriesTrace, type LinesPicture } from '../common/lines';
import { marksInView, type Mark, type Stretches } from '../common/marks';
import type { Context, Outcome } from '../common/outcome';
import { OVERLAP } from '../common/parameters';
import { prepareAlone, type Prepared } from '../common/prepare-alone';
import { adviseOnOutages, startAndEnd, stretchTable } from '../common/stretch-table';
import { K, NORMALIZE, THRESHOLD, WARP, WINDOW } from './definition';
import { mapPicture, mirrorPicture, type MapPicture, type MirrorPicture } from './pictures';

export interface PtnsymDetails {
  readonly span: Interval;
  readonly step: number;
  /** The table's most symmetric row, if it has any. */
  readonly best?: { readonly row: number; readonly start: number };
  /** The greatest score in the table. */
  readonly worstKept: number;
}

export interface SymmetryPicture {
  readonly line: Trace;
  readonly scores: Trace;
  readonly marks: readonly Mark[];
}

export type PtnsymOutcome = Outcome<
  PtnsymDetails,
  {
    lines: LinesPicture;
    symmetry(viewport: Viewport): SymmetryPicture;
    mirror(time: number): Work<MirrorPicture | null>;
    map(viewport: Viewport): Work<MapPicture | null>;
  }
>;

function* scoreRuns(context: Context, { values }: Prepared, length: number): Work<Float64Array> {
  checkCells(length > values.length ? 0 : values.length * length, 'a shorter window');
  const warps = isOn(context.settings, WARP);
  const raw = yield* context.remember('scores', [length, warps], () =>
    (warps ? symmetryScores : mirrorScores)(values, length),
  );
  if (!isOn(context.settings, NORMALIZE)) return raw;
  return yield* context.remember('normalized scores', [length, warps], () =>
    normalizeSymmetry(values, length, raw),
  );
}

function explainNone(context: Context, points: Prepared, scoreRange: Interval): string {
  const { label } = context.inputs[0];
  const length = numberOf(context.settings, WINDOW);
  if (points.values.length < length) {
    const count = plural(points.values.length, 'point');
    return `${label} has ${count}, fewer than the window of ${formatCount(length)}.`;
  }
  if (scoreRange.from === Infinity) return `Every window of ${label} is constant, and left out.`;
  const best = formatValue(scoreRange.from);
  return `No window of ${label} is within the threshold; the most symmetric scores ${best}.`;
}

/** The rows with the least and the greatest score. */
function extremeRows(starts: Int32Array, scores: Float64Array): [number, number] {
  let best = 0;
  let worst = 0;
  for (let row = 1; row < starts.length; row++) {
    if (scores[starts[row]] < scores[starts[best]]) best = row;
    if (scores[starts[row]] > scores[starts[worst]]) worst = row;
  }
  return [best, worst];
}

export function* runPtnsym(context: Context): Work<PtnsymOutcome> {
  const { settings, where } = context;
  const [input] = context.inputs;
  const length = numberOf(settings, WINDOW);
  const points = yield* context.remember('series', null, () =>
    portion(prepareAlone(input, where, settings), 0, 0.05),
  );
  const scores = yield* portion(scoreRuns(context, points, length), 0.05, 0.9);
  const selecting = selectRuns(scores, {
    window: length,
    threshold: numberOf(settings, THRESHOLD),
    overlap: isOn(settings, OVERLAP),
    k: numberOf(settings, K),
  });
  const starts = yield* portion(selecting, 0.9, 1);

  const { times } = points;
  const { step } = spacingOf(times);
  const bridges = outageTest(times);
  const runs: Stretches = {
    times,
    count: starts.length,
    startOf: (row) => starts[row],
    endOf: (row) => starts[row] + length - 1,
    bridgesOutage: (row) => bridges(starts[row], starts[row] + length - 1),
  };
  const scoreAt = (row: number): number => scores[starts[row]];
  const scoreRange = extentOf(scores);
  const [bestRow, worstRow] = extremeRows(starts, scores);
  const best = starts.length > 0 ? { row: bestRow, start: times[starts[bestRow]] } : undefined;
  const when = whenWriter(input.axis, spanOf(times), step);
  const warps = isOn(settings, WARP);
  const drawn = asRead(context, 0, points);
  const scoreLine = { times: times.subarray(0, scores.length), values: scores };

  return {
    sentence: best
      ? `${input.label} is most symmetric in the stretch that starts ${when(best.start)}${warps ? ', once warped' : ''}.`
      : explainNone(context, points, scoreRange),
    smallPrint:
      best &&
      `Of the ${plural(starts.length, 'window')} listed, it differs least from its mirror image: ` +
        `its score is ${formatValue(scoreAt(bestRow), 3)}.` +
        (warps ? ' Warping lets one side take longer than the other.' : ''),
    advice: adviseOnOutages(runs, 'windows'),
    rows: points.rows,
    topScore: scoreRange.to,
    table: {
      ...stretchTable(input.axis, runs, [
        ...startAndEnd(runs),
        { name: 'symmetry', kind: 'number', at: scoreAt },
      ]),
      iotdbRow: (row) => [times[starts[row]], javaDouble(scoreAt(row))],
    },
    details: { span: spanOf(times), step, best, worstKept: scoreAt(worstRow) },
    pictures: {
      lines: linesPicture([drawn]),
      symmetry: (viewport) => ({
        line: seriesTrace(drawn, viewport),
        scores: leastPerPixel(scoreLine, viewport, step),
        marks: marksInView(runs, viewport),
      }),
      mirror: (time) => mirrorPicture(points, scores, time, warps),
      map: (viewport) => context.remember('map', viewport, () => mapPicture(points, viewport)),
    },
  };
}
