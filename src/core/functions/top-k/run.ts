import { formatCount, formatValue, plural } from '../../base/format';
import type { Work } from '../../base/work';
import { numberOf } from '../../query/parameters';
import { spanOf, type Interval } from '../../series/interval';
import { reduceToPixels, type Trace, type Viewport } from '../../series/reduce';
import { outageTest, spacingOf } from '../../series/spacing';
import { briefWriter } from '../../series/time-text';
import { iotdbTick, javaDouble } from '../common/iotdb';
import { linesPicture, type LinesPicture } from '../common/lines';
import { marksInView, stretchSpan, type Mark, type Stretches } from '../common/marks';
import type { Advice, Context, Input, Outcome, ResultTable } from '../common/outcome';
import { adviseOnOutages, startAndEnd, stretchTable } from '../common/stretch-table';
import { K } from './definition';
import { find, type Search } from './find';
import { alignmentPicture, galleryPicture, type Gallery, type MatchAlignment } from './gallery';
import { stripPicture, type Strip } from './strip';

export interface SearchDetails {
  readonly span: Interval;
  readonly step: number;
  readonly patternLength: number;
}

export type SearchOutcome = Outcome<
  SearchDetails,
  {
    lines: LinesPicture;
    target(viewport: Viewport): { line: Trace; marks: Mark[] };
    strip(viewport: Viewport): Strip | Work<Strip>;
    gallery(): Gallery;
    alignment(row: number): Work<MatchAlignment | null>;
  }
>;

function sentenceFor({ label, axis }: Input, search: Search): string {
  const { target, pattern, matches, method } = search;
  const size = plural(pattern.length, 'point');
  if (matches.length === 0) {
    const reason =
      target.values.length === 0
        ? 'it has no points'
        : `no stretch of ${size} is left beside the pattern`;
    return `Nothing in ${label} can match: ${reason}.`;
  }
  const write = briefWriter(axis, spacingOf(target.times).step);
  const [{ start, distance }] = matches;
  const by = 'band' in method ? 'shape' : 'values';
  const place = write(target.times[start]);
  return `In ${label}, the best match by ${by} starts at ${place} (distance ${formatValue(distance)}).`;
}

function adviseOnCount(found: number, k: number): Advice[] {
  if (found === 0 || found >= k) return [];
  const exist = `${plural(found, 'match', 'matches')} ${found === 1 ? 'exists' : 'exist'}`;
  return [{ text: `Only ${exist}, fewer than the ${formatCount(k)} asked for.` }];
}

function matchTable({ axis }: Input, { matches }: Search, stretches: Stretches): ResultTable {
  return {
    ...stretchTable(axis, stretches, [
      { name: 'rank', kind: 'number', at: (row) => row + 1 },
      ...startAndEnd(stretches),
      { name: 'distance', kind: 'number', at: (row) => matches[row].distance },
    ]),
    iotdbRow(row) {
      const { from, to } = stretchSpan(stretches, row);
      const times = `startTime=${from / iotdbTick(axis)}, endTime=${to / iotdbTick(axis)}`;
      return [from, `DTWPath{${times}, distance=${javaDouble(matches[row].distance)}}`];
    },
  };
}

export function* runTopK(context: Context): Work<SearchOutcome> {
  const [input] = context.inputs;
  const search = yield* find(context);
  const { target, matches } = search;
  const { step } = spacingOf(target.times);
  const bridges = outageTest(target.times);
  const stretches: Stretches = {
    times: target.times,
    count: matches.length,
    startOf: (row) => matches[row].start,
    endOf: (row) => matches[row].end,
    bridgesOutage: (row) => bridges(matches[row].start, matches[row].end),
  };
  return {
    sentence: sentenceFor(input, search),
    advice: [
      ...adviseOnCount(matches.length, numberOf(context.settings, K)),
      ...adviseOnOutages(stretches, 'matches'),
    ],
    rows: target.rows,
    table: matchTable(input, search, stretches),
    details: { span: spanOf(target.times), step, patternLength: search.pattern.length },
    pictures: {
      lines: linesPicture([target]),
      target: (viewport) => ({
        line: reduceToPixels(target, viewport, step),
        marks: marksInView(stretches, viewport),
      }),
      strip: stripPicture(search),
      gallery: () => galleryPicture(search),
      alignment: (row) => alignmentPicture(search, row),
    },
  };
}
