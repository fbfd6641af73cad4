import { roundToDigits } from '../../base/numbers';
import { portion, type Work } from '../../base/work';
import type { Occurrence } from '../../kernels/occurrences/occurrences';
import { spanOf, type Interval } from '../../series/interval';
import type { Viewport } from '../../series/reduce';
import { outageTest, spacingOf } from '../../series/spacing';
import { stretchedTo } from '../../series/stretch';
import { matchRow } from '../common/iotdb';
import { asRead, linesPicture, type LinesPicture } from '../common/lines';
import { marksInView, stretchSpan, type Mark, type Stretches } from '../common/marks';
import type { Context, Input, Outcome, ResultColumn, ResultTable } from '../common/outcome';
import type { Plan } from '../common/plan';
import { inputRows } from '../common/prepare-alone';
import { adviseOnOutages, startAndEnd, stretchTable } from '../common/stretch-table';
import { seeksEvents } from './definition';
import { findEvents, type Events } from './events';
import { alignmentPicture, galleryPicture, type Gallery, type MatchAlignment } from './gallery';
import { prepareInputs, type SearchInputs } from './inputs';
import type { Nearest } from './nearest';
import { stripPicture, type Strip } from './strip';
import { adviseOnSearch, describeMatch, sentenceFor, smallPrintFor } from './wording';

export interface SearchDetails {
  readonly span: Interval;
  readonly step: number;
  /** How long the pattern lasts, on the target's axis. */
  readonly duration: number;
  readonly seeksEvents: boolean;
  readonly cut?: number;
}

/** The similarities of some candidates, at their middles. */
export interface Dots {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
}

export type SearchOutcome = Outcome<
  SearchDetails,
  {
    lines: LinesPicture;
    /** The further series, and then those that are only drawn beside them. */
    beside: LinesPicture;
    marks(viewport: Viewport): Mark[];
    /** Of a search for the nearest windows. */
    strip(viewport: Viewport): Strip | Work<Strip> | null;
    /** Of a search for events. */
    candidates(): { listed: Dots; others: Dots } | null;
    gallery(): Gallery;
    alignment(row: number): Work<(MatchAlignment & { title: string }) | null>;
    /** The pattern in at most so many points. */
    pattern(points: number): number[];
  }
>;

const MOST_DOTS = 2_000;

function eventColumns({ matches, pattern }: Events): ResultColumn[] {
  const pace = (row: number): number =>
    (matches[row].end - matches[row].start + 1) / pattern.values.length;
  return [
    { name: 'similarity', kind: 'number', at: (row) => matches[row].similarity },
    { name: 'pace', kind: 'number', at: pace },
  ];
}

function matchTable({ axis }: Input, search: Nearest | Events, stretches: Stretches): ResultTable {
  const { matches } = search;
  return {
    ...stretchTable(axis, stretches, [
      { name: 'rank', kind: 'number', at: (row) => row + 1 },
      ...startAndEnd(stretches),
      { name: 'distance', kind: 'number', at: (row) => matches[row].distance },
      ...(search.method === 'events' ? eventColumns(search) : []),
    ]),
    iotdbRow: (row) => matchRow(axis, stretchSpan(stretches, row), matches[row].distance),
  };
}

function dotsOf(times: Float64Array, candidates: readonly Occurrence[]): Dots {
  const stride = Math.ceil(candidates.length / MOST_DOTS);
  const shown = candidates.filter((_, index) => index % stride === 0);
  return {
    xs: Float64Array.from(shown, ({ start, end }) => (times[start] + times[end]) / 2),
    ys: Float64Array.from(shown, ({ similarity }) => similarity),
  };
}

type Find = (context: Context, inputs: SearchInputs) => Work<Events | Nearest>;

/** The exact searches load only if asked for, since the first chart seeks events. */
export async function topKFor(plan: Plan): Promise<(context: Context) => Work<SearchOutcome>> {
  const isForEvents = seeksEvents(plan.settings, plan.inputs.length);
  const find = isForEvents ? findEvents : (await import('./nearest')).findNearest;
  return (context) => runTopK(context, find);
}

function* runTopK(context: Context, find: Find): Work<SearchOutcome> {
  const { inputs, beside, where, remember } = context;
  const prepared = yield* remember('search inputs', null, () =>
    portion(prepareInputs(context), 0, 0.02),
  );
  const search = yield* find(context, prepared);
  const { target, pattern, matches } = search;
  const events = search.method === 'events' ? search : undefined;
  const { step } = spacingOf(target.times);
  const duration = (pattern.values.length - 1) * (step || 1);
  const bridges = outageTest(target.times);
  const stretches: Stretches = {
    times: target.times,
    count: matches.length,
    startOf: (row) => matches[row].start,
    endOf: (row) => matches[row].end,
    bridgesOutage: (row) => bridges(matches[row].start, matches[row].end),
  };
  return {
    sentence: sentenceFor(context, search),
    smallPrint: smallPrintFor(context, search),
    advice: [...adviseOnSearch(context, search), ...adviseOnOutages(stretches, 'matches')],
    rows: target.rows,
    table: matchTable(inputs[0], search, stretches),
    details: {
      span: spanOf(target.times),
      step,
      duration,
      seeksEvents: !!events,
      cut: events?.cut,
    },
    pictures: {
      lines: linesPicture([asRead(context, 0, target)]),
      beside: linesPicture([...inputs.slice(2), ...beside].map((each) => inputRows(each, where))),
      marks: (viewport) => marksInView(stretches, viewport),
      strip: search.method === 'events' ? () => null : stripPicture(search),
      candidates: () =>
        events
          ? {
              listed: dotsOf(target.times, events.matches),
              others: dotsOf(target.times, events.runnersUp),
            }
          : null,
      gallery: () => galleryPicture(search, duration),
      *alignment(row) {
        if (!matches[row]) return null;
        const title = describeMatch(context, search, row);
        return { ...(yield* alignmentPicture(search, row, duration)), title };
      },
      pattern: (points) =>
        Array.from(stretchedTo(pattern.values, Math.min(points, pattern.values.length)), (value) =>
          roundToDigits(value, 12),
        ),
    },
  };
}
