import { inSlices } from '../../base/in-slices';
import { share } from '../../base/share';
import type { Threads, Work } from '../../base/work';
import { visitConstantWindows } from './constant-windows';
import { Forecast } from './forecast';
import { grainsFor } from './grains';
import type { Match, Span } from './match';
import { zNormalize } from './normalize';
import {
  inputFor,
  isWorthSending,
  scoreTask,
  scoreWindows,
  type ScorePiece,
} from './score-windows';
import { Stage } from './stage';
import { leads, StartQueue, type Queue } from './start-queue';

// The states of a window.
const OPEN = 0;
const CONSTANT = 1;
const REMOVED = 2;

/** A guess, for progress only, at how many overlapping matches lie side by side. */
const OVERLAPPING_IN_PLACE = 100;
const WINDOWS_IN_SLICE = 4096;

/**
 * Gives a target's windows in order of shape distance. They enter in large groups with rough lower
 * bounds. The groups in the lead are split and bounded more finely, and at last measured. A
 * measured window that leads cannot be beaten.
 */
export class WindowRanking {
  /** From 0 to 1, as of the latest scores. */
  private progress = 0;
  private readonly shape: Float64Array;
  private readonly states: Uint8Array;
  private readonly stages: readonly Stage[];
  /** The queue of each stage, and then that of the measured windows. */
  private readonly queues: readonly Queue[];
  private readonly measured = new StartQueue();
  private readonly forecast: Forecast;
  /** The least bound of each round that is being scored. */
  private readonly out = new Map<Int32Array, number>();
  private readonly matches: Match[] = [];
  private threads?: Threads;

  constructor(
    private readonly target: Float64Array,
    pattern: Float64Array,
    band: number,
    private sought: number,
    private readonly overlap: boolean,
  ) {
    const places = overlap ? Math.ceil(sought / OVERLAPPING_IN_PLACE) : sought;
    const shape = zNormalize(pattern);
    const bounding = grainsFor(shape.length).map((grain) => ({ pattern: shape, band, grain }));
    this.shape = shape;
    this.states = new Uint8Array(target.length - shape.length + 1);
    this.stages = [...bounding, { pattern, band }].map((scoring) => new Stage(scoring));
    this.queues = [...this.stages.map((stage) => stage.queue), this.measured];
    this.forecast = new Forecast(this.stages, this.states.length, places);
  }

  /** Gives every window its first score. */
  *open(): Work<void> {
    yield* this.report(this.settleConstantWindows());
    const { size, scoring } = this.stages[0];
    const starts = new Int32Array(Math.ceil(this.states.length / size));
    let count = 0;
    const listWanted = (from: number, to: number): void => {
      for (let group = from; group < to; group++) {
        if (this.isWanted(0, group * size)) starts[count++] = group * size;
      }
    };
    yield* this.report(inSlices(starts.length, listWanted));
    yield* this.report(
      scoreWindows(this.target, scoring, starts.subarray(0, count), (firsts, scores) =>
        this.queueParts(0, firsts, scores),
      ),
    );
  }

  /** The best windows in order, the earlier on a tie. */
  *takeBest(): Work<Match[]> {
    while (this.matches.length < this.sought) {
      yield* this.report(share(scoreTask, (travels) => this.nextRound(travels), this.threads));
      yield this.progress;
    }
    return this.matches;
  }

  /** Removes the windows that share a point with a span. */
  removeTouching({ start, end }: Span): void {
    this.states.fill(REMOVED, Math.max(0, start - this.shape.length + 1), end + 1);
  }

  /** Runs work, and reports the whole search's progress in place of its own. */
  private *report(work: Work<void>): Work<void> {
    try {
      while (!work.next(this.threads).done) {
        this.threads = yield this.progress;
        this.forecast.study(this.target);
      }
    } finally {
      work.return();
    }
  }

  /** The stage whose groups lead, if any has some left. */
  private leadingLevel(): number | undefined {
    const { queues } = this;
    let leader: number | undefined;
    for (let level = this.stages.length - 1; level >= 0; level--) {
      if (!this.hasWanted(level)) continue;
      if (leader === undefined || leads(queues[level], queues[leader])) leader = level;
    }
    return leader;
  }

  private leadsStage(level: number | undefined): boolean {
    if (!this.hasWanted(this.stages.length)) return false;
    return level === undefined || leads(this.measured, this.queues[level]);
  }

  /** Takes the windows that nothing can beat any more. Gives the level to go on with, if any. */
  private collect(): number | undefined {
    const { matches, measured, out, shape, overlap } = this;
    for (let removed = 0; matches.length < this.sought && removed < WINDOWS_IN_SLICE;) {
      const level = this.leadingLevel();
      if (!this.leadsStage(level)) {
        if (level === undefined && out.size === 0) this.sought = matches.length;
        return level;
      }
      const { firstStart: start, firstScore: distance } = measured;
      // Rather than wait for a round that may beat it, work for the matches after it.
      if ([...out.values()].some((least) => least <= distance)) {
        return matches.length + 1 < this.sought ? level : undefined;
      }
      const match = { start, end: start + shape.length - 1, distance };
      this.forecast.foundShare = matches.push(match) / this.sought;
      if (overlap) this.states[start] = REMOVED;
      else this.removeTouching(match);
      removed += overlap ? 1 : shape.length;
    }
    return undefined;
  }

  /** Drops what is no longer wanted from the head of a queue, and says whether any is left. */
  private hasWanted(level: number): boolean {
    const queue = this.queues[level];
    while (queue.size > 0 && !this.isWanted(level, queue.firstStart)) queue.removeFirst();
    return queue.size > 0;
  }

  private isWanted(level: number, first: number): boolean {
    const { states, stages } = this;
    if (level === stages.length) return states[first] !== REMOVED;
    const end = Math.min(states.length, first + stages[level].size);
    for (let start = first; start < end; start++) if (states[start] === OPEN) return true;
    return false;
  }

  /** The groups in the lead. Other rounds may still be out. */
  private nextRound(travels: boolean): ScorePiece | undefined {
    const level = this.collect();
    if (level === undefined) return undefined;
    const stage = this.stages[level];
    if (travels && !isWorthSending(this.target, stage.scoring)) return undefined;
    const least = stage.queue.firstScore;
    const starts = stage.takeRound(travels, () => this.hasWanted(level));
    this.out.set(starts, least);
    return {
      input: (isCopied) => inputFor(this.target, stage.scoring, starts, isCopied),
      receive: (scores) => {
        this.out.delete(starts);
        this.queueParts(level, starts, scores);
      },
    };
  }

  /** Queues the parts of scored groups for the next stage. */
  private queueParts(level: number, firsts: Int32Array, scores: Float64Array): void {
    const { stages, queues, measured, forecast } = this;
    const stage = stages[level];
    const part = stage.scoring.grain?.part ?? 1;
    stage.done += firsts.length;
    for (let group = 0, at = 0; group < firsts.length; group++) {
      for (let offset = 0; offset < stage.size; offset += part, at++) {
        if (!Number.isNaN(scores[at])) queues[level + 1].add(scores[at], firsts[group] + offset);
      }
    }
    this.progress = forecast.progress(measured.size > 0 ? measured.firstScore : Infinity);
  }

  /**
   * Constant windows, common in on/off data, have no useful bound. But they all become zeros, for
   * which the diagonal is a best path.
   */
  private settleConstantWindows(): Work<void> {
    const { target, shape, states, measured } = this;
    const distance = shape.reduce((sum, value) => sum + Math.abs(value), 0);
    return visitConstantWindows(target, shape.length, (start) => {
      states[start] = CONSTANT;
      measured.add(distance, start);
    });
  }
}
