import { clamp } from '../../base/numbers';
import { compare, type Lens, type Likeness } from './lens';
import { Outliner, type Placement } from './outline';

/** What a fit may choose from. */
export interface Room {
  readonly series: readonly Float64Array[];
  readonly bins: number;
  readonly patternLength: number;
  readonly shortest: number;
  readonly longest: number;
  /** The most that `lean` and `squeeze` may add up to. */
  readonly bend: number;
  /** The first shows the series as they are. */
  readonly lenses: readonly Lens[];
}

export interface Fit extends Placement {
  /** Of each series, through the lens that it was fitted by. */
  readonly seen: readonly Likeness[];
  /** Of each series, as it is. */
  readonly plain: readonly Likeness[];
}

interface Move {
  readonly shift: number;
  readonly growth: number;
  readonly lean: number;
  readonly squeeze: number;
}

/** A window may move by this share of its length. */
const REACH = 0.3;
/**
 * A misfit counts more by these, times the square of a bend or of a log pace. So noise does not
 * decide what the shape leaves open, such as the pace of a sudden step.
 */
const BEND_COST = 40;
const PACE_COST = 1;
const MOST_TURNS = 12;
const FINEST_ROWS = 0.05;

/** Changes to a placement that hardly undo each other, in shares of its length. */
const EVEN_MOVES: readonly Move[] = [
  { shift: 1, growth: 0, lean: 0, squeeze: 0 },
  { shift: 0, growth: 3, lean: 0, squeeze: 0 },
];
const ALL_MOVES: readonly Move[] = [
  ...EVEN_MOVES,
  { shift: -1, growth: 0, lean: 2, squeeze: 0 },
  { shift: 0, growth: -4, lean: 0, squeeze: 2 },
];

/**
 * Moves, stretches and bends a window while that raises its correlation, in ever smaller steps.
 * With a `sign` of −1 it fits the pattern upside down.
 */
export function fitWindow(room: Room, lens: Lens, first: Placement, sign: number): Fit {
  const { series, bins } = room;
  const from = Math.max(0, Math.floor(first.start - REACH * first.length));
  const to = Math.min(series[0].length, Math.ceil(first.start + (1 + REACH) * first.length));
  const longest = Math.min(room.longest, to - from);
  const outliners = series.map((values) => new Outliner(values, from, to));
  const outline = new Float64Array(bins);

  function look(place: Placement, { templates }: Lens, index: number): Likeness {
    const { correlation, swing } = compare(outliners[index].read(place, outline), templates[index]);
    return { correlation: sign * correlation, swing };
  }

  function misfit(place: Placement): number {
    const { lean, squeeze, length } = place;
    if (Math.abs(lean) + Math.abs(squeeze) > room.bend) return Infinity;
    let sum = 0;
    for (let index = 0; index < series.length; index++) {
      sum += Math.max(0, 1 - look(place, lens, index).correlation);
    }
    const bendCost = BEND_COST * (lean * lean + squeeze * squeeze);
    return sum * (1 + bendCost + PACE_COST * Math.log(length / room.patternLength) ** 2);
  }

  function moved(place: Placement, move: Move, by: number): Placement {
    const length = clamp(place.length * (1 + move.growth * by), room.shortest, longest);
    const start = place.start + move.shift * by * length + (place.length - length) / 2;
    return {
      start: clamp(start, from, to - length),
      length,
      lean: place.lean + move.lean * by,
      squeeze: place.squeeze + move.squeeze * by,
    };
  }

  let best = moved(first, EVEN_MOVES[0], 0);
  let least = misfit(best);
  function improvesBy(move: Move, by: number): boolean {
    const place = moved(best, move, by);
    const cost = misfit(place);
    if (!(cost < least)) return false;
    best = place;
    least = cost;
    return true;
  }

  // Without bends first, so that an even copy is found exactly.
  for (const moves of [EVEN_MOVES, ALL_MOVES]) {
    let step = 0.5 / bins;
    do {
      for (let turn = 0, before = Infinity; turn < MOST_TURNS && least < before; turn++) {
        before = least;
        for (const move of moves) if (!improvesBy(move, step)) improvesBy(move, -step);
      }
      step /= 2;
      // A poor fit gains nothing from fine steps.
    } while (step * first.length > FINEST_ROWS && step * bins > 0.4 * Math.sqrt(least));
  }
  const seenThrough = (each: Lens): Likeness[] => series.map((_, index) => look(best, each, index));
  return { ...best, seen: seenThrough(lens), plain: seenThrough(room.lenses[0]) };
}

/** From 0 to 1: the correlation of the outlines, and with several series the least of them. */
export function similarityOf({ plain }: Fit): number {
  return clamp(Math.min(...plain.map((each) => each.correlation)), 0, 1);
}
