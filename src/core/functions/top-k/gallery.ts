import { sequence } from '../../base/numbers';
import type { Work } from '../../base/work';
import { dtwPath } from '../../kernels/warping/dtw-path';
import type { Span } from '../../kernels/warping/match';
import { zNormalize } from '../../kernels/warping/normalize';
import type { Interval } from '../../series/interval';
import { reduceToPixels, type Trace } from '../../series/reduce';
import type { Points } from '../../series/table';
import { linksAlong, type Link } from '../common/links';
import { stretchedTo } from '../../series/stretch';
import type { Events } from './events';
import type { Nearest } from './nearest';

type Search = Nearest | Events;

export interface GalleryMatch {
  readonly span: Interval;
  readonly similarity?: number;
  readonly trace: Trace;
}

/** Each match is stretched to last as long as the pattern, and normalised where the search was. */
export interface Gallery {
  readonly pattern: Trace;
  readonly matches: readonly GalleryMatch[];
}

export interface MatchAlignment {
  readonly span: Interval;
  readonly pattern: Trace;
  readonly match: Trace;
  readonly links: readonly Link[];
}

const GALLERY_MATCHES = 12;
const PIXELS = 240;
const MOST_LINKS = 48;

function asCompared(search: Search, values: Float64Array, duration: number): Points {
  const { method, pattern } = search;
  const compared = method === 'events' ? stretchedTo(values, pattern.values.length) : values;
  const step = duration / Math.max(1, compared.length - 1);
  return {
    times: sequence(compared.length).map((position) => position * step),
    values: method === 'values' ? compared : zNormalize(compared),
  };
}

function matchPoints(search: Search, { start, end }: Span, duration: number): Points {
  return asCompared(search, search.target.values.subarray(start, end + 1), duration);
}

function traceOf(points: Points, duration: number): Trace {
  return reduceToPixels(points, { from: 0, to: duration || 1, pixels: PIXELS }, Infinity);
}

function spanOfMatch({ target }: Search, { start, end }: Span): Interval {
  return { from: target.times[start], to: target.times[end] };
}

/** `duration` is the pattern's, on the target's axis. */
export function galleryPicture(search: Search, duration: number): Gallery {
  // Where nothing is listed, the best that was turned down shows why.
  const isEmpty = search.method === 'events' && search.matches.length === 0;
  const shown = isEmpty ? search.runnersUp.slice(0, 1) : search.matches.slice(0, GALLERY_MATCHES);
  return {
    pattern: traceOf(asCompared(search, search.pattern.values, duration), duration),
    matches: shown.map((match) => ({
      span: spanOfMatch(search, match),
      similarity: 'similarity' in match ? match.similarity : undefined,
      trace: traceOf(matchPoints(search, match, duration), duration),
    })),
  };
}

export function* alignmentPicture(
  search: Search,
  row: number,
  duration: number,
): Work<MatchAlignment> {
  const found = search.matches[row];
  const pattern = asCompared(search, search.pattern.values, duration);
  const match = matchPoints(search, found, duration);
  const band = search.method === 'values' ? Infinity : search.band;
  const path = yield* dtwPath(pattern.values, match.values, band);
  return {
    span: spanOfMatch(search, found),
    pattern: traceOf(pattern, duration),
    match: traceOf(match, duration),
    links: linksAlong(path, [pattern, match], [0, path.a.length], MOST_LINKS),
  };
}
