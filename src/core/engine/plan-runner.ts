import type { Work } from '../base/work';
import type { Advice, Context, Outcome } from '../functions/common/outcome';
import { PREPARATION } from '../functions/common/parameters';
import type { Plan } from '../functions/common/plan';
import { RUNNERS } from '../functions/runners';
import type { Job } from './jobs';
import type { OpenTables } from './open-tables';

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

/** Runs plans on the open tables. An outcome belongs to the caller, and outlives later runs. */
export class PlanRunner {
  private stages = { key: '', remember: stageMemory() };

  constructor(private readonly tables: OpenTables) {}

  async run(job: Job, plan: Plan, publish: Context['publish'] = () => undefined): Promise<Outcome> {
    const runFunction = await RUNNERS[plan.functionName]();
    // A request that was superseded while its code loaded has its cancellation right behind it.
    await job.pause();
    const key = preparationKey(plan);
    if (key !== this.stages.key) this.stages = { key, remember: stageMemory() };
    const { remember } = this.stages;
    const { settings, where } = plan;
    const inputs = plan.inputs.map((input) => this.tables.load(input));
    const outcome = await job.run<Outcome>(
      runFunction({ inputs, settings, where, remember, publish }),
    );
    const advice = [...plan.advice, ...adviseOnTimeRange(plan, outcome), ...outcome.advice];
    return { ...outcome, advice };
  }

  forgetStages(): void {
    this.stages = { key: '', remember: stageMemory() };
  }
}
