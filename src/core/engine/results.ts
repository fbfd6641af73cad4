import type { Work } from '../base/work';
import type { Advice, Context, Outcome } from '../functions/common/outcome';
import { PREPARATION } from '../functions/common/parameters';
import type { Plan } from '../functions/common/plan';
import { RUNNERS } from '../functions/runners';
import { EngineError } from './failure';
import type { Library } from './open-tables';
import { CANCELLED, type Result } from './protocol';

export interface Analysis {
  readonly plan: Plan;
  readonly outcome: Outcome;
}

/** Holds one result for each stage, so memory does not grow with the number of runs. */
function stageMemory(): Context['remember'] {
  const stages = new Map<string, { key: string; value: unknown }>();
  return function* <T>(stage: string, key: unknown, compute: () => Work<T>): Work<T> {
    const text = JSON.stringify(key, (_, value: unknown) => (value === Infinity ? '∞' : value));
    const known = stages.get(stage);
    if (known?.key === text) return known.value as T;
    stages.delete(stage);
    const value = yield* compute();
    stages.set(stage, { key: text, value });
    return value;
  };
}

function preparationKey({ functionName, inputs, where, settings }: Plan): string {
  const preparation = PREPARATION.map(({ name }) => settings[name]);
  // Labels are in it because prepared inputs carry advice that names them.
  return JSON.stringify([functionName, inputs, String(where.from), String(where.to), preparation]);
}

function adviseOnTimeRange({ where }: Plan, { rows }: Outcome): Advice[] {
  const isNarrowed = where.from > -Infinity || where.to < Infinity;
  if (!isNarrowed || rows.used + rows.leftOut > 0) return [];
  return [{ text: 'No row lies in the query’s time range. Widen it, or analyse all times again.' }];
}

/** Runs plans, and keeps the outcomes that the page may still ask about. */
export class Analyses {
  private readonly kept = new Map<number, Analysis>();
  private memory = { key: '', remember: stageMemory() };

  constructor(private readonly library: Library) {}

  context(plan: Plan, remember: Context['remember'] = stageMemory()): Context {
    const inputs = plan.inputs.map((input) => this.library.load(input));
    return { inputs, settings: plan.settings, where: plan.where, remember };
  }

  /** `shownId` is the result that stays on screen until this one replaces it. */
  *run(id: number, plan: Plan, shownId?: number): Work<Result> {
    const key = preparationKey(plan);
    if (key !== this.memory.key) this.memory = { key, remember: stageMemory() };
    this.keepOnly(shownId);
    const outcome = yield* RUNNERS[plan.functionName](this.context(plan, this.memory.remember));
    this.kept.set(id, { plan, outcome });
    const advice = [...adviseOnTimeRange(plan, outcome), ...outcome.advice];
    const { sentence, rows, table, topScore, details } = outcome;
    const columns = table.columns.map((column) => column.name);
    return { id, plan, sentence, advice, rows, columns, length: table.length, topScore, details };
  }

  get(id: number): Analysis {
    const analysis = this.kept.get(id);
    if (!analysis) throw new EngineError(CANCELLED);
    return analysis;
  }

  /** Frees the stages, and every outcome but the one on screen. */
  release(shownId?: number): void {
    this.memory = { key: '', remember: stageMemory() };
    this.keepOnly(shownId);
  }

  private keepOnly(id?: number): void {
    for (const other of this.kept.keys()) {
      if (other !== id) this.kept.delete(other);
    }
  }
}
