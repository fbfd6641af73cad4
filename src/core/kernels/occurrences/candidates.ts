import type { Claims } from './claims';
import { evenly, type Placement } from './outline';
import { CELL_FIELDS } from './scan';

export interface Candidate extends Placement {
  readonly score: number;
}

/** Gives the cells' windows, best first, each time that it is called. */
export type Ranking = () => Generator<Candidate>;

const CELL_RANGE = 2 ** 28;
const SCORE_STEPS = 2 ** 22;
/** A decoy must beat a candidate that it overlaps by this much, as half a cycle on they tie. */
const DECOY_HANDICAP = 0.97;

export function rankCells(cells: Float64Array): Ranking {
  // A score and its cell in one number, which sorts far faster than by a comparison function.
  const keys = new Float64Array(cells.length / CELL_FIELDS);
  for (let cell = 0; cell < keys.length; cell++) {
    keys[cell] = Math.round((2 - cells[CELL_FIELDS * cell]) * SCORE_STEPS) * CELL_RANGE + cell;
  }
  keys.sort();
  return function* () {
    for (const key of keys) {
      const at = CELL_FIELDS * (key % CELL_RANGE);
      if (!(cells[at] > 0)) return;
      yield { ...evenly(cells[at + 1], cells[at + 2]), score: cells[at] };
    }
  };
}

/** The windows that overlap no better one. */
export function* separateWindows(ranking: Ranking, claims: Claims): Generator<Candidate> {
  for (const window of ranking()) {
    if (claims.claim(window)) yield window;
  }
}

/** Likewise for the pattern upside down. One within a better candidate is only a part of that. */
export function* separateDecoys(
  inverted: Ranking,
  upright: Ranking,
  claims: Claims,
): Generator<Candidate> {
  const rivals = upright();
  let rival = rivals.next();
  for (const decoy of inverted()) {
    for (
      ;
      !rival.done && rival.value.score >= DECOY_HANDICAP * decoy.score;
      rival = rivals.next()
    ) {
      claims.claim(rival.value);
    }
    if (claims.claim(decoy)) yield decoy;
  }
}
