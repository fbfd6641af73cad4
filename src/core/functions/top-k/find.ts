import { InputError } from '../../base/errors';
import { portion, type Work } from '../../base/work';
import { disjointMatches } from '../../kernels/warping/disjoint-search';
import type { Match, Span } from '../../kernels/warping/match';
import { bestMatches, endDistances } from '../../kernels/warping/search';
import { shapeMatches } from '../../kernels/warping/shape-search';
import { isOn, numberOf } from '../../query/parameters';
import { EVERYTHING, narrow, rowsWithin, spanOf } from '../../series/interval';
import { gridEdges } from '../../series/resample';
import { checkCells } from '../common/cell-limit';
import { stepOn } from '../common/grid';
import type { Context } from '../common/outcome';
import { OVERLAP } from '../common/parameters';
import { isSameSeries, rangeOf } from '../common/plan';
import { prepareAlone, type Prepared } from '../common/prepare-alone';
import { bandFor, BATCH_SIZE, K, NORMALIZE, searchCells } from './definition';

export interface Search {
  readonly target: Prepared;
  readonly pattern: Float64Array;
  /** The target's points that the pattern itself covers. */
  readonly excluded?: Span;
  readonly matches: readonly Match[];
  /** By shape, with this band; or by values, with the distance of each end point. */
  readonly method: { readonly band: number } | { readonly distances: Float64Array };
}

const SPARE_MATCHES = 12;

function patternWithinTarget({ inputs, settings }: Context, target: Prepared): Span | undefined {
  const [whole, pattern] = inputs;
  const range = rangeOf(pattern);
  if (!range || !isSameSeries(whole, pattern)) return undefined;
  const covered = spanOf(narrow(pattern.points, range).times);
  const step = stepOn(pattern.axis, settings);
  // On a grid, the pattern's first point counts towards the cell that begins before it.
  const from = step === null ? covered.from : gridEdges(pattern.axis, step, covered)[0];
  const [start, end] = rowsWithin(target.times, { from, to: covered.to });
  return start < end ? { start, end: end - 1 } : undefined;
}

function* prepareBoth({ inputs, where, settings }: Context): Work<[Prepared, Float64Array]> {
  const target = yield* prepareAlone(inputs[0], where, settings);
  const pattern = yield* prepareAlone(inputs[1], EVERYTHING, settings);
  if (pattern.values.length > 0) return [target, pattern.values];
  throw new InputError(
    'The pattern is empty. Choose a range, a series or a list that has values (two, with diff).',
  );
}

export function* find(context: Context): Work<Search> {
  const { settings, remember } = context;
  const [target, pattern] = yield* remember('search inputs', null, () =>
    portion(prepareBoth(context), 0, 0.02),
  );
  const byShape = isOn(settings, NORMALIZE);
  const remedy = byShape ? 'a shorter pattern, a narrower band' : 'a shorter pattern';
  checkCells(searchCells([target.values.length, pattern.length], settings), remedy);

  const excluded = patternWithinTarget(context, target);
  const k = numberOf(settings, K);
  const overlap = isOn(settings, OVERLAP);
  if (byShape) {
    const band = bandFor(settings, pattern.length);
    // The best k are the first of any more, so one search serves the slider's next stops too.
    const sought = Math.ceil(k / SPARE_MATCHES) * SPARE_MATCHES;
    const found = yield* remember('shape matches', [sought, band, overlap], () =>
      shapeMatches(target.values, pattern, { k: sought, band, overlap, excluded }),
    );
    return { target, pattern, excluded, matches: found.slice(0, k), method: { band } };
  }

  const batchSize = numberOf(settings, BATCH_SIZE);
  const distances = yield* remember('distances', batchSize, () =>
    portion(endDistances(target.values, pattern, { batchSize, excluded }), 0.02, 0.9),
  );
  const pick = overlap ? bestMatches : disjointMatches;
  const matches = yield* portion(pick(target.values, pattern, distances, { k, excluded }), 0.9, 1);
  return { target, pattern, excluded, matches, method: { distances } };
}
