import { InputError } from '../../base/errors';
import { portion, type Work } from '../../base/work';
import { findOccurrences, type Occurrence } from '../../kernels/occurrences/occurrences';
import { dtwDistance } from '../../kernels/warping/dtw';
import type { Match } from '../../kernels/warping/match';
import { zNormalize } from '../../kernels/warping/normalize';
import { isOn, numberOf } from '../../query/parameters';
import { stretchedTo } from '../../series/stretch';
import type { Context } from '../common/outcome';
import {
  bandFor,
  FEWEST_PATTERN_POINTS,
  HEIGHT,
  isAuto,
  K,
  NORMALIZE,
  SIMILARITY,
  STRETCH,
} from './definition';
import type { Columns, SearchInputs } from './inputs';

/** The occurrences of an event, at any pace within the stretch. */
export interface Events extends SearchInputs {
  readonly method: 'events';
  readonly band: number;
  readonly matches: readonly (Match & Occurrence)[];
  readonly runnersUp: readonly Occurrence[];
  /** The similarity that parts the two, unless their number does. */
  readonly cut?: number;
}

const FINDING_SHARE = 0.8;

function seriesOf({ values, further }: Columns): Float64Array[] {
  return [values, ...further];
}

export function isFlat(values: Float64Array): boolean {
  return values.every((value) => value === values[0]);
}

function* measure(
  { target, pattern }: SearchInputs,
  found: readonly Occurrence[],
  band: number,
): Work<Events['matches']> {
  const shapes = seriesOf(pattern).map(zNormalize);
  const matches: (Match & Occurrence)[] = [];
  for (const occurrence of found) {
    const done = matches.length / found.length;
    let distance = 0;
    for (const [index, values] of seriesOf(target).entries()) {
      const stretch = values.subarray(occurrence.start, occurrence.end + 1);
      const shape = zNormalize(stretchedTo(stretch, shapes[index].length));
      distance += yield* portion(dtwDistance(shapes[index], shape, band), done, done);
    }
    matches.push({ ...occurrence, distance });
    yield done;
  }
  return matches;
}

/** Midway between the last that is listed and the next best. */
function cutBetween(listed: readonly Occurrence[], others: readonly Occurrence[]): number {
  const last = listed.at(-1)?.similarity ?? 1;
  const next = others.find(({ similarity }) => similarity < last)?.similarity;
  return (last + (next ?? 0.9 * last)) / 2;
}

function checkShapes({ inputs, settings }: Context, pattern: Columns): void {
  if (!isOn(settings, NORMALIZE)) {
    const what = isAuto(settings) ? "'k'='auto' works" : 'Further series work';
    throw new InputError(`${what} only in a search by shape. Add 'normalize'='true'.`);
  }
  const flat = pattern.further.findIndex(isFlat);
  if (flat < 0 || isFlat(pattern.values)) return;
  throw new InputError(
    `${inputs[2 + flat].label} does not change during the pattern, so it has no shape to match. ` +
      'Leave it out, or ask for its value in a condition.',
  );
}

export function* findEvents(context: Context, inputs: SearchInputs): Work<Events> {
  const { settings, remember } = context;
  const { target, pattern, excluded } = inputs;
  checkShapes(context, pattern);
  const { length } = pattern.values;
  const band = bandFor(settings, length);
  const found = { ...inputs, method: 'events', band } as const;
  if (length < FEWEST_PATTERN_POINTS || isFlat(pattern.values)) {
    return { ...found, matches: [], runnersUp: [] };
  }

  const byHand = SIMILARITY.name in settings ? numberOf(settings, SIMILARITY) : undefined;
  const options = {
    stretch: numberOf(settings, STRETCH),
    height: numberOf(settings, HEIGHT),
    bend: band / length,
    cut: byHand ?? (isAuto(settings) ? ('auto' as const) : 0),
    k: isAuto(settings) ? Infinity : numberOf(settings, K),
  };
  const search = { ...options, series: seriesOf(target), patterns: seriesOf(pattern), excluded };
  const { listed, runnersUp } = yield* remember('occurrences', options, () =>
    portion(findOccurrences(search), 0.02, FINDING_SHARE),
  );
  const matches = yield* portion(measure(inputs, listed, band), FINDING_SHARE, 1);
  const cut = byHand ?? (isAuto(settings) ? cutBetween(listed, runnersUp) : undefined);
  return { ...found, matches, runnersUp, cut };
}
