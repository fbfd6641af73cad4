import type { Work } from '../../base/work';
import {
  courseOfDelay,
  evidenceOf,
  liveliestCell,
  type Evidence,
} from '../../kernels/lags/evidence';
import { hull, spanOf, type Interval } from '../../series/interval';
import type { Trace, Viewport } from '../../series/reduce';
import type { Points } from '../../series/table';
import { seriesTrace } from '../common/lines';
import { rulerOf, type DelayFinding } from './finding';
import type { Trial } from './party';
import { placeOf, timeAt } from './timeline';

/** The correlation that was judged, against the delay, and the |r| that it had to reach. */
export interface JudgedCurve {
  readonly delays: readonly number[];
  readonly r: readonly number[];
  readonly needed: readonly number[];
}

/** The delay in one part of the record. */
export interface PartDelay {
  readonly time: number;
  readonly delay: number;
  readonly error: number;
}

export type DelayPictures = {
  /** a, b, and b moved by the delay. */
  lines(viewport: Viewport): Trace[];
  curve(viewport: Viewport): JudgedCurve;
};

/** Where the charts start. */
export interface Framing {
  readonly span: Interval;
  /** A stretch in which the eye can see the delay. */
  readonly stretch: Interval;
  /** The delays that were tried, their spacing, and those to show first. */
  readonly delays: Interval;
  readonly delayStep: number;
  readonly firstDelays: Interval;
}

const DELAYS_IN_VIEW = 12;
const FEWEST_WIDTHS_IN_VIEW = 48;
const PERIODS_IN_VIEW = 3;

/** The delay at a time. One that wanders is shown at its usual value. */
function delayAt({ variation, delay }: DelayFinding, time: number): number {
  if (!variation || variation.kind === 'wander') return delay || 0;
  const { from, to, start, end } = variation;
  if (variation.kind === 'jump') return time < start ? from : to;
  return from + ((to - from) * (time - start)) / (end - start);
}

function movedTrace(points: Points, finding: DelayFinding, viewport: Viewport): Trace {
  const { timeline } = finding;
  const move = (time: number, direction: number): number =>
    timeAt(timeline, placeOf(timeline, time) + direction * delayAt(finding, time));
  const trace = seriesTrace(points, {
    ...viewport,
    from: move(viewport.from, -1),
    to: move(viewport.to, -1),
  });
  return {
    ys: trace.ys,
    xs: trace.xs.map((x) => move(x, 1)),
    gaps: trace.gaps.map((x) => move(x, 1)),
  };
}

/** A stretch in which the eye can see the delay. */
export function stretchOf(trial: Trial, finding: DelayFinding): Interval {
  const { comparison, parties } = trial;
  const span = parties.map(({ points }) => spanOf(points.times)).reduce(hull);
  if (!comparison?.link) return span;
  const { link, cycle } = comparison;
  const ruler = rulerOf(trial, comparison);
  const longest = Math.max(Math.abs(finding.least), Math.abs(finding.most)) / ruler.step;
  const own =
    link.basis === 'cycle' && cycle
      ? PERIODS_IN_VIEW * cycle.period
      : FEWEST_WIDTHS_IN_VIEW * link.scale.width;
  const length = Math.max(DELAYS_IN_VIEW * longest, own);
  if (2 * length > Math.min(...comparison.prepared.map(({ course }) => course.length))) return span;
  const middle = liveliestCell(comparison, length);
  return { from: ruler.timeOf(middle - length / 2), to: ruler.timeOf(middle + length / 2) };
}

function framingOf(
  trial: Trial,
  finding: DelayFinding,
  lines: readonly Points[],
  evidence?: Evidence,
): Framing {
  const span = lines.map(({ times }) => spanOf(times)).reduce(hull);
  const stretch = stretchOf(trial, finding);
  if (!evidence || !trial.comparison) {
    return {
      span,
      stretch,
      delays: { from: 0, to: 0 },
      firstDelays: { from: 0, to: 0 },
      delayStep: 1,
    };
  }
  const ruler = rulerOf(trial, trial.comparison);
  const [from, to] = [evidence.first, evidence.last].map(ruler.delayAt).sort((p, q) => p - q);
  const delayStep = evidence.stride * ruler.step;
  const reach = Math.max(30 * delayStep, 3 * Math.abs(finding.least), 3 * Math.abs(finding.most));
  const firstDelays =
    reach > 0 ? { from: Math.max(from, -reach), to: Math.min(to, reach) } : { from, to };
  return { span, stretch, delays: { from, to }, delayStep, firstDelays };
}

/** `lines` are the two series as they are to be drawn. */
export function* illustrate(
  trial: Trial,
  finding: DelayFinding,
  lines: readonly Points[],
): Work<{ framing: Framing; pictures: DelayPictures }> {
  const { comparison } = trial;
  const evidence = comparison && (yield* evidenceOf(comparison));
  const ruler = comparison && rulerOf(trial, comparison);
  const pictures: DelayPictures = {
    lines: (viewport) => [
      ...lines.map((points) => seriesTrace(points, viewport)),
      movedTrace(lines[1], finding, viewport),
    ],
    curve(viewport) {
      if (!evidence || !ruler) return { delays: [], r: [], needed: [] };
      const [from, to] = [viewport.from, viewport.to].map(ruler.lagAt).sort((p, q) => p - q);
      const found = evidence.points(from, to, viewport.pixels / 2);
      const points = trial.isSwapped ? found.toReversed() : found;
      return {
        delays: points.map(({ lag }) => ruler.delayAt(lag)),
        r: points.map(({ r }) => r),
        needed: points.map(({ needed }) => needed),
      };
    },
  };
  return { framing: framingOf(trial, finding, lines, evidence), pictures };
}

export function* partDelaysOf(trial: Trial): Work<PartDelay[]> {
  if (!trial.comparison) return [];
  const ruler = rulerOf(trial, trial.comparison);
  const sightings = yield* courseOfDelay(trial.comparison);
  return sightings.map(({ at, lag, error }) => ({
    time: ruler.timeOf(at),
    delay: ruler.delayAt(lag),
    error: error * ruler.step,
  }));
}
