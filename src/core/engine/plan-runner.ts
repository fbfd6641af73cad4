import { portion, type Work } from '../base/work';
import type { Advice, Context, Input, Outcome } from '../functions/common/outcome';
import { filteredOutPicture } from '../functions/common/filtered-out';
import { PREPARATION } from '../functions/common/parameters';
import type { Plan, PlannedInput } from '../functions/common/plan';
import { RUNNERS } from '../functions/runners';
import type { Job } from './jobs';
import { adviseOnFilter, loadInputs } from './load-inputs';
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
    const load = (planned: readonly PlannedInput[]): Work<Input[]> =>
      portion(
        loadInputs(planned, (address) => this.tables.load(address)),
        0,
        0,
      );
    const inputs = await job.run(remember('inputs', null, () => load(plan.inputs)));
    const states = await job.run(load(plan.states));
    const outcome = await job.run<Outcome>(
      runFunction({ inputs, states, settings, where, remember, publish }),
    );
    return {
      ...outcome,
      advice: [
        ...plan.advice,
        ...adviseOnTimeRange(plan, outcome),
        ...adviseOnFilter(inputs, where),
        ...outcome.advice,
      ],
      pictures: { ...outcome.pictures, filteredOut: filteredOutPicture(inputs) },
    };
  }

  forgetStages(): void {
    this.stages = { key: '', remember: stageMemory() };
  }
}
