import { sum } from 'd3-array';
import type { Work } from '../../base/work';
import { effortOf, scoreWindows } from './score-windows';
import type { Stage } from './stage';

const SAMPLES = 32;
/** Sampling waits until the search has taken this many times its effort. */
const SAMPLING_PATIENCE = 20;
/** Typical of random walks: the groups that each stage scores around one match. */
const GROUPS_FOR_MATCH = 100;
/** And the windows that are measured for it, as a share of the pattern's length. */
const MEASURED_FOR_MATCH = 1 / 32;

/**
 * Guesses how far a shape search has come. Some work is near each match. The rest depends on how
 * many windows each stage fails to rule out, which a sample of windows tells.
 */
export class Forecast {
  /** The matches that have been found, as a share of those sought. */
  foundShare = 0;
  /** For each stage, the rising scores of the sample. */
  private sample?: Float64Array[];
  private sampling?: Work<void>;
  private furthest = 0;

  /** `places` is the number of separate places where the matches will lie. */
  constructor(
    private readonly stages: readonly Stage[],
    private readonly windows: number,
    private readonly places: number,
  ) {}

  /** The effort so far. */
  private get spent(): number {
    return sum(this.stages, ({ done, scoring }) => done * effortOf(scoring));
  }

  /** Samples a little further, once that is worth its cost. All at once would leave threads idle. */
  study(target: Float64Array): void {
    const cost = SAMPLES * sum(this.stages, ({ scoring }) => effortOf(scoring));
    if (this.spent < SAMPLING_PATIENCE * cost) return;
    (this.sampling ??= this.sampleWindows(target)).next();
  }

  private *sampleWindows(target: Float64Array): Work<void> {
    const { stages, windows } = this;
    const starts = Int32Array.from({ length: SAMPLES }, (_, at) => (at * windows) / SAMPLES);
    const sample: Float64Array[] = [];
    for (const { scoring } of stages) {
      const all: number[] = [];
      yield* scoreWindows(target, scoring, starts, (groups, scores) => {
        for (let at = 0; at < scores.length; at += scores.length / groups.length)
          all.push(scores[at]);
      });
      sample.push(Float64Array.from(all).sort());
    }
    this.sample = sample;
  }

  /** From 0 to 1, and never less than before. `best` is the least distance known to be left. */
  progress(best: number): number {
    const { stages, windows, spent } = this;
    const reach = Math.min(best, this.likelyBest());
    const left = sum(stages, ({ size, done, scoring }, level) => {
      const all = windows / size;
      const forMatch = scoring.grain
        ? GROUPS_FOR_MATCH
        : MEASURED_FOR_MATCH * scoring.pattern.length;
      const near = forMatch * this.places * (1 - this.foundShare);
      const far = all * this.survivingShare(level, reach) - done;
      return Math.max(0, Math.min(all - done, Math.max(near, far))) * effortOf(scoring);
    });
    this.furthest = Math.max(this.furthest, spent / (spent + left + 1));
    return this.furthest;
  }

  /** The sample's least distances, carried on as far as the tail of a bell curve would go. */
  private likelyBest(): number {
    const distances = this.sample?.at(-1);
    return distances ? distances[0] - (distances[SAMPLES / 4] - distances[0]) : 0;
  }

  private survivingShare(level: number, reach: number): number {
    if (level === 0) return 1;
    const ruledOut = this.sample?.[level - 1].findIndex((bound) => bound > reach) ?? 0;
    return ruledOut < 0 ? 1 : ruledOut / SAMPLES;
  }
}
