import { formatCount, plural } from '../../base/format';
import { zNormalize } from '../../kernels/warping/normalize';
import { describeLength } from '../../series/duration';
import { spanOf, type Interval } from '../../series/interval';
import { leastPerPixel } from '../../series/least-per-pixel';
import { reduceToPixels, type Trace, type Viewport } from '../../series/reduce';
import { spacingOf } from '../../series/spacing';
import { whenWriter } from '../../series/time-words';
import { asRead, linesPicture, type LinesPicture } from '../common/lines';
import { marksInView, stretchSpan, type Mark, type Stretches } from '../common/marks';
import type { Advice, Outcome, ResultColumn } from '../common/outcome';
import { STEP } from '../common/parameters';
import { startAndEnd, stretchTable } from '../common/stretch-table';
import type { Survey } from './survey';

export interface DiscoveryDetails {
  readonly span: Interval;
  /** The usual distance between the points that were analysed. */
  readonly step: number;
  /** How long a window lasts. */
  readonly duration: number;
  /** Where the first row lies, and whether it stands out from the rest of the series. */
  readonly first?: Interval;
  readonly standsOut: boolean;
  /** Of anomalies: the first one's distance, as a multiple of the usual. */
  readonly oddness?: number;
}

/** A row of the result, over the stretches that it is compared with. Times count from their starts. */
export interface Overlay {
  readonly rank: number;
  /** The row in a sentence. */
  readonly title: string;
  readonly span: Interval;
  readonly trace: Trace;
  readonly others: readonly { readonly span: Interval; readonly trace: Trace }[];
}

export type DiscoveryOutcome = Outcome<
  DiscoveryDetails,
  {
    lines: LinesPicture;
    marks(viewport: Viewport): (Mark & { readonly rank: number })[];
    /** Each window's distance to its nearest neighbour, at the window's middle. */
    profile(viewport: Viewport): Trace;
    overlay(row: number): Overlay | null;
  }
>;

export interface Find {
  readonly rank: number;
  readonly start: number;
  readonly distance: number;
}

export interface Conclusion {
  readonly finds: readonly Find[];
  readonly standsOut: boolean;
  readonly oddness?: number;
  /** Needed only where there are finds. */
  sentence(): string;
  readonly method: string;
  /** Which distances matter most. */
  readonly seeks: 'least' | 'greatest';
  readonly moreColumns?: readonly ResultColumn[];
  compare(row: number): { readonly title: string; readonly others: readonly number[] };
}

const OVERLAY_PIXELS = 400;
const MOST_OVERLAID = 20;

/** The words that sentences about a survey need. */
interface Words {
  readonly label: string;
  readonly length: string;
  when(start: number): string;
}

export function wordsFor({ context, points, windows }: Survey): Words {
  const [{ axis, label }] = context.inputs;
  const { step } = spacingOf(points.times);
  const when = whenWriter(axis, spanOf(points.times), step);
  return {
    label,
    length: describeLength(axis, windows.window * step),
    when: (start: number): string => when(points.times[start]),
  };
}

function whyNothing({ points, windows, acrossOutages }: Survey): string {
  const size = plural(windows.window, 'point');
  if (points.values.length < 2 * windows.window) {
    return `it has ${plural(points.values.length, 'point')}, and two stretches of ${size} need more`;
  }
  return `it has no two separate stretches of ${size} that vary${acrossOutages ? ' and have no outage' : ''}`;
}

function adviseOn(survey: Survey): Advice[] {
  const { context, acrossOutages, isRough, points } = survey;
  const advice: Advice[] = [];
  if (isRough) {
    const step = describeLength(context.inputs[0].axis, spacingOf(points.times).step);
    advice.push({ text: `A first answer, from the mean of every ${step}. The exact one follows.` });
  } else if (STEP.name in context.settings) {
    const offer = { label: 'Use every point', settings: { [STEP.name]: null } };
    advice.push({ text: 'What is briefer than the step can be missed.', offer });
  }
  if (acrossOutages === 0) return advice;
  const count = `${formatCount(acrossOutages)} of the ${plural(survey.candidates.length, 'window')}`;
  return [...advice, { text: `${count} bridge an outage, and were left out.` }];
}

function profilePicture(survey: Survey, seeks: Conclusion['seeks']): (viewport: Viewport) => Trace {
  const { points, windows, profile, candidates } = survey;
  const sign = seeks === 'least' ? 1 : -1;
  const middle = windows.window >> 1;
  const times = points.times.subarray(middle, middle + candidates.length);
  const values = profile.distances.map((each, start) => (candidates[start] ? sign * each : NaN));
  return (viewport) => {
    const { xs, ys } = leastPerPixel({ times, values }, viewport, spacingOf(points.times).step);
    return { xs, ys: ys.map((value) => sign * value), gaps: [] };
  };
}

function overlaid({ points, windows }: Survey, start: number): { span: Interval; trace: Trace } {
  const times = points.times.subarray(start, start + windows.window);
  const values = points.values.subarray(start, start + windows.window);
  const elapsed = times.map((time) => time - times[0]);
  const shown = { times: elapsed, values: windows.normalize ? zNormalize(values) : values };
  const viewport = { ...spanOf(elapsed), pixels: OVERLAY_PIXELS };
  return { span: spanOf(times), trace: reduceToPixels(shown, viewport, Infinity) };
}

export function discoveryOutcome(survey: Survey, conclusion: Conclusion): DiscoveryOutcome {
  const { context, points, windows, reason } = survey;
  const { finds, standsOut, method, moreColumns = [] } = conclusion;
  const { label, length } = wordsFor(survey);
  const { step } = spacingOf(points.times);
  const stretches: Stretches = {
    times: points.times,
    count: finds.length,
    startOf: (row) => finds[row].start,
    endOf: (row) => finds[row].start + windows.window - 1,
    bridgesOutage: () => false,
  };
  const by = windows.normalize ? 'by shape, at any level and scale' : 'by its values';
  const why = reason ? ` The window is ${plural(windows.window, 'point')}, ${reason}.` : '';
  return {
    sentence:
      finds.length > 0
        ? conclusion.sentence()
        : `Nothing in ${label} can be compared: ${whyNothing(survey)}.`,
    smallPrint:
      `Every stretch of ${length} was compared with every other, ${by}. ${method}`.trim() + why,
    advice: adviseOn(survey),
    rows: points.rows,
    table: stretchTable(context.inputs[0].axis, stretches, [
      { name: 'rank', kind: 'number', at: (row) => finds[row].rank },
      ...startAndEnd(stretches),
      { name: 'distance', kind: 'number', at: (row) => finds[row].distance },
      ...moreColumns,
    ]),
    details: {
      span: spanOf(points.times),
      step,
      duration: windows.window * step,
      first: finds.length > 0 ? stretchSpan(stretches, 0) : undefined,
      standsOut,
      oddness: conclusion.oddness,
    },
    pictures: {
      lines: linesPicture([asRead(context, 0, points)]),
      marks: (viewport) =>
        marksInView(stretches, viewport).map((mark) => ({ ...mark, rank: finds[mark.row].rank })),
      profile: profilePicture(survey, conclusion.seeks),
      overlay(row) {
        if (!finds[row]) return null;
        const { title, others } = conclusion.compare(row);
        const shown = others.slice(0, MOST_OVERLAID).map((start) => overlaid(survey, start));
        return {
          ...overlaid(survey, finds[row].start),
          rank: finds[row].rank,
          title,
          others: shown,
        };
      },
    },
  };
}
