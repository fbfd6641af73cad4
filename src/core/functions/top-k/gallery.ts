import { sequence } from '../../base/numbers';
import type { Work } from '../../base/work';
import { dtwPath } from '../../kernels/warping/dtw-path';
import type { Match } from '../../kernels/warping/match';
import { zNormalize } from '../../kernels/warping/normalize';
import type { Interval } from '../../series/interval';
import { reduceToPixels, type Trace } from '../../series/reduce';
import type { Points } from '../../series/table';
import { linksAlong, type Link } from '../common/links';
import type { Search } from './find';

export interface GalleryMatch {
  readonly span: Interval;
  readonly distance: number;
  readonly trace: Trace;
}

/** Each match is stretched to the pattern's length, and normalised where the search was. */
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

function asCompared({ method, pattern }: Search, values: Float64Array): Points {
  const stretch = (pattern.length - 1) / Math.max(1, values.length - 1);
  return {
    times: sequence(values.length).map((position) => position * stretch),
    values: 'band' in method ? zNormalize(values) : values,
  };
}

function matchPoints(search: Search, { start, end }: Match): Points {
  return asCompared(search, search.target.values.subarray(start, end + 1));
}

function traceOf({ pattern }: Search, points: Points): Trace {
  return reduceToPixels(points, { from: 0, to: pattern.length, pixels: PIXELS }, Infinity);
}

function spanOfMatch({ target }: Search, { start, end }: Match): Interval {
  return { from: target.times[start], to: target.times[end] };
}

export function galleryPicture(search: Search): Gallery {
  return {
    pattern: traceOf(search, asCompared(search, search.pattern)),
    matches: search.matches.slice(0, GALLERY_MATCHES).map((match) => ({
      span: spanOfMatch(search, match),
      distance: match.distance,
      trace: traceOf(search, matchPoints(search, match)),
    })),
  };
}

export function* alignmentPicture(search: Search, row: number): Work<MatchAlignment | null> {
  const found = search.matches[row];
  if (!found) return null;
  const pattern = asCompared(search, search.pattern);
  const match = matchPoints(search, found);
  const band = 'band' in search.method ? search.method.band : Infinity;
  const path = yield* dtwPath(pattern.values, match.values, band);
  return {
    span: spanOfMatch(search, found),
    pattern: traceOf(search, pattern),
    match: traceOf(search, match),
    links: linksAlong(path, [pattern, match], [0, path.a.length], MOST_LINKS),
  };
}
