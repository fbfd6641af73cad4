import { portion, type Work } from '../../base/work';
import { presentPoints } from '../../series/present';
import type { Points } from '../../series/table';
import { compare, type Comparison, type Question } from './compare';
import { loggingsOf, naturalStep, withoutStrays, type Logging } from './prepare/grid';
import { prepare, type Prepared, type Treatment } from './prepare/prepared';
import { extentOf } from '../../series/interval';

export type Obstacle = 'empty' | 'short' | 'constant';

export const FEWEST_ROWS = 10;
/** A log of changes says much with few rows. */
const FEWEST_CHANGES = 4;
const MOST_CELLS = 2 ** 21;
/** Gaps may make a grid this many times longer than the series, before its step grows. */
const CELLS_PER_ROW = 64;
/** A series with this many times fewer rows than its partner may be a log of changes. */
const SPARSER = 3;

/** A series, with what has been worked out about it for earlier pairs. */
export class Subject {
  readonly points: Points;
  /** Why it can have no delay. */
  readonly obstacle?: Obstacle;
  readonly loggings: readonly Logging[];
  private readonly treatment: Treatment;
  private readonly mostCells: number;
  private readonly known = new Map<string, Prepared>();

  constructor(points: Points, treatment: Treatment, mostCells: number = MOST_CELLS) {
    this.points = withoutStrays(presentPoints(points));
    this.treatment = treatment;
    this.mostCells = mostCells;
    const { times, values } = this.points;
    const { from: least, to: greatest } = extentOf(values);
    const hasSpan = values.length >= FEWEST_CHANGES && times[times.length - 1] > times[0];
    this.loggings = hasSpan ? loggingsOf(this.points) : ['sampled'];
    if (values.length === 0) this.obstacle = 'empty';
    else if (!hasSpan || (values.length < FEWEST_ROWS && this.loggings[0] !== 'held'))
      this.obstacle = 'short';
    else if (least === greatest) this.obstacle = 'constant';
  }

  /** The finest step that its grid may have. */
  leastStep(logging: Logging): number {
    const { times } = this.points;
    const affordable =
      (times[times.length - 1] - times[0]) /
      Math.min(this.mostCells, Math.max(2 ** 16, CELLS_PER_ROW * times.length));
    if (logging === 'held') return affordable;
    const step = naturalStep(times, logging);
    return step * Math.max(1, Math.ceil(affordable / step));
  }

  *prepared(step: number, logging: Logging): Work<Prepared> {
    const key = `${step} ${logging}`;
    const prepared =
      this.known.get(key) ?? (yield* prepare(this.points, step, logging, this.treatment));
    this.known.set(key, prepared);
    return prepared;
  }
}

function loggingsBeside(subject: Subject, partner: Subject): readonly Logging[] {
  const isSparser = SPARSER * subject.points.times.length <= partner.points.times.length;
  return isSparser ? subject.loggings : subject.loggings.slice(0, 1);
}

function* compareAs(
  a: Subject,
  b: Subject,
  [ofA, ofB]: Logging[],
  question: Question,
): Work<Comparison> {
  let step = Math.max(a.leastStep(ofA), b.leastStep(ofB));
  if (ofA === 'held' && ofB === 'held') {
    step = Math.max(
      step,
      Math.min(...[a, b].map(({ points }) => naturalStep(points.times, 'held'))),
    );
  }
  const first = yield* portion(a.prepared(step, ofA), 0, 0.15);
  const second = yield* portion(b.prepared(step, ofB), 0.15, 0.3);
  return yield* portion(compare(first, second, question), 0.3, 1);
}

/** Compares two series that have no obstacle. Where it is unclear how one was logged, the better fit decides. */
export function* compareSubjects(a: Subject, b: Subject, question: Question): Work<Comparison> {
  const ways = loggingsBeside(a, b).flatMap((ofA) => loggingsBeside(b, a).map((ofB) => [ofA, ofB]));
  const found: Comparison[] = [];
  for (const [index, way] of ways.entries()) {
    found.push(
      yield* portion(
        compareAs(a, b, way, question),
        index / ways.length,
        (index + 1) / ways.length,
      ),
    );
  }
  const fit = ({ link }: Comparison): number => Math.abs(link?.r ?? 0);
  return found.reduce((best, other) => (fit(other) > fit(best) ? other : best));
}
