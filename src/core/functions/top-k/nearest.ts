import { portion, type Work } from '../../base/work';
import { disjointMatches } from '../../kernels/warping/disjoint-search';
import type { Match } from '../../kernels/warping/match';
import { bestMatches, endDistances } from '../../kernels/warping/search';
import { shapeMatches } from '../../kernels/warping/shape-search';
import { isOn, numberOf } from '../../query/parameters';
import { checkCells } from '../common/cell-limit';
import type { Context } from '../common/outcome';
import { OVERLAP } from '../common/parameters';
import { bandFor, BATCH_SIZE, K, NORMALIZE, searchCells, soughtFor } from './definition';
import type { SearchInputs } from './inputs';

/** The k stretches at the least distance from the pattern, found exhaustively. */
export type Nearest = SearchInputs & { readonly matches: readonly Match[] } & (
    | { readonly method: 'shape'; readonly band: number }
    | { readonly method: 'values'; readonly endDistances: Float64Array }
  );

export function* findNearest({ settings, remember }: Context, inputs: SearchInputs): Work<Nearest> {
  const { target, excluded } = inputs;
  const pattern = inputs.pattern.values;
  const byShape = isOn(settings, NORMALIZE);
  const remedy = byShape ? 'a shorter pattern, a narrower band' : 'a shorter pattern';
  checkCells(searchCells([target.values.length, pattern.length], settings), remedy);

  const k = numberOf(settings, K);
  const overlap = isOn(settings, OVERLAP);
  if (byShape) {
    const band = bandFor(settings, pattern.length);
    const sought = soughtFor(settings);
    const found = yield* remember('shape matches', [sought, band, overlap], () =>
      shapeMatches(target.values, pattern, { k: sought, band, overlap, excluded }),
    );
    return { ...inputs, matches: found.slice(0, k), method: 'shape', band };
  }

  const batchSize = numberOf(settings, BATCH_SIZE);
  const distances = yield* remember('distances', batchSize, () =>
    portion(endDistances(target.values, pattern, { batchSize, excluded }), 0.02, 0.9),
  );
  const pick = overlap ? bestMatches : disjointMatches;
  const matches = yield* portion(pick(target.values, pattern, distances, { k, excluded }), 0.9, 1);
  return { ...inputs, matches, method: 'values', endDistances: distances };
}
