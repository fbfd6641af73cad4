import { portion, type Work } from '../../base/work';
import type { Span } from '../warping/match';
import { rankCells, separateDecoys, separateWindows } from './candidates';
import { beyondChance } from './chance';
import { Claims } from './claims';
import { fitWindow, similarityOf, type Fit, type Room } from './fit';
import type { Lens } from './lens';
import type { Placement } from './outline';
import { planSearch, type EventSearch } from './plan';
import { scanSeries, type Cells } from './scan';

export interface Occurrence extends Span {
  readonly similarity: number;
}

export interface Occurrences {
  /** Best first. No two share a row. */
  readonly listed: readonly Occurrence[];
  /** The best of the candidates that are not listed. */
  readonly runnersUp: readonly Occurrence[];
}

interface Judged {
  readonly fits: readonly Fit[];
  readonly wanted: readonly Fit[];
}

const FIRST_BATCH = 48;
/** A long series has more chance look-alikes ahead of an event: one for so many pattern lengths. */
const LENGTHS_PER_FIT = 64;
const DECOYS = 24;
const SCAN_SHARE = 0.8;

/** Fits the best windows that one lens shows, until a further batch adds none that is wanted. */
function* judge(
  { cut, height, k, excluded }: EventSearch,
  room: Room,
  lens: Lens,
  cells: Cells,
  proven: readonly Fit[],
): Work<Judged> {
  const isWithinHeight = ({ plain }: Fit): boolean =>
    plain.every(({ swing }) => swing <= height && swing * height >= 1);
  function* fitNext(windows: Iterator<Placement>, count: number, sign: number): Work<Fit[]> {
    const fits: Fit[] = [];
    for (let done = 0; done < count; done++) {
      const next = windows.next();
      if (next.done) break;
      fits.push(fitWindow(room, lens, next.value, sign));
      yield SCAN_SHARE;
    }
    return fits.filter(isWithinHeight);
  }

  const newClaims = (): Claims => new Claims(room.series[0].length, excluded);
  const upright = rankCells(cells.upright);
  yield SCAN_SHARE;
  const decoys =
    cut === 'auto'
      ? yield* fitNext(separateDecoys(rankCells(cells.inverted), upright, newClaims()), DECOYS, -1)
      : [];
  const windows = separateWindows(upright, newClaims());
  const batch = FIRST_BATCH + room.series[0].length / room.patternLength / LENGTHS_PER_FIT;
  let fits: Fit[] = [];
  let wanted: Fit[] = [];
  for (let before = -1; wanted.length > before && wanted.length < 2 * k + FIRST_BATCH / 2;) {
    before = wanted.length;
    fits = fits.concat(yield* fitNext(windows, Math.max(batch, fits.length / 2), 1));
    wanted =
      cut === 'auto'
        ? beyondChance(lens, fits, decoys, proven)
        : fits.filter((fit) => similarityOf(fit) >= cut);
  }
  return { fits, wanted };
}

function bestFirst(fits: readonly Fit[]): (Fit & { similarity: number })[] {
  return fits
    .map((fit) => ({ ...fit, similarity: similarityOf(fit) }))
    .sort((a, b) => b.similarity - a.similarity || a.start - b.start);
}

/** Where an event happens, at any pace within the stretch. docs/search.md has the method. */
export function* findOccurrences(search: EventSearch): Work<Occurrences> {
  const planned = yield* planSearch(search);
  if (!planned) return { listed: [], runnersUp: [] };
  const { scan, room } = planned;
  const cells = yield* portion(scanSeries(scan, room.series), 0, SCAN_SHARE);
  const judged: Judged[] = [];
  // The filtered lens goes first: it can prove a habit that leaves the plain one without a null.
  for (const [index, lens] of [...room.lenses.entries()].reverse()) {
    const proven = judged.flatMap((each) => each.wanted);
    judged.push(yield* judge(search, room, lens, cells[index], proven));
  }

  const rows = room.series[0].length;
  const [loosely, strictly] = [0, 1].map(() => new Claims(rows, search.excluded));
  const wanted = bestFirst(judged.flatMap((each) => each.wanted)).filter((x) => loosely.claim(x));
  const others = bestFirst(judged.flatMap((each) => each.fits)).filter((x) => loosely.claim(x));
  const found = [...wanted, ...others].map((fit): Occurrence => {
    return { ...strictly.claimFreePart(fit), similarity: fit.similarity };
  });
  const count = Math.min(search.k, wanted.length);
  return { listed: found.slice(0, count), runnersUp: found.slice(count) };
}
