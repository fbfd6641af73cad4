import { portion, type Work } from '../base/work';
import type { Advice, Context, Input, Outcome } from '../functions/common/outcome';
import { filteredOutPicture } from '../functions/common/filtered-out';
import { PREPARATION } from '../functions/common/parameters';
import {
  addressesIn,
  type Plan,
  type PlannedInput,
  type SeriesAddress,
} from '../functions/common/plan';
import { RUNNERS } from '../functions/runners';
import type { OpenSeries } from '../remote/access/open-remote';
import type { Errand } from '../remote/access/remote-series';
import type { Fetched, Previewed } from '../remote/run-remote';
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

interface Stages {
  readonly key: string;
  readonly remember: Context['remember'];
  inputs?: Input[];
}

/** Runs plans on the open tables. An outcome belongs to the caller, and outlives later runs. */
export class PlanRunner {
  private stages: Stages = { key: '', remember: stageMemory() };

  constructor(private readonly tables: OpenTables) {}

  async run(
    job: Job,
    plan: Plan,
    publish: Context['publish'] = () => undefined,
  ): Promise<Previewed> {
    const locate = (address: SeriesAddress): OpenSeries | undefined => this.tables.remote(address);
    if (!plan.inputs.flatMap(addressesIn).some(locate)) return this.runHere(job, plan, publish);
    const { runRemote } = await import('../remote/run-remote');
    return runRemote(job, plan, {
      locate,
      run: (errand, part, fetch) => this.runHere(errand, part, publish, fetch),
    });
  }

  forgetStages(): void {
    this.stages = { key: '', remember: stageMemory() };
  }

  private async runHere(
    job: Errand,
    plan: Plan,
    publish: Context['publish'],
    fetch?: () => Promise<Fetched>,
  ): Promise<Outcome> {
    const runFunction = await RUNNERS[plan.functionName](plan);
    // A request that was superseded while its code loaded has its cancellation right behind it.
    await job.pause();
    const key = preparationKey(plan);
    if (key !== this.stages.key) this.stages = { key, remember: stageMemory() };
    const { stages } = this;
    const { remember } = stages;
    const { settings, where } = plan;
    const load = (planned: readonly PlannedInput[], fetched?: Fetched): Promise<Input[]> => {
      const loading = loadInputs(
        planned,
        (input) => (address) => fetched?.(address, input) ?? this.tables.load(address),
      );
      return job.run(portion(loading, 0, 0));
    };
    const inputs = (stages.inputs ??= await load(plan.inputs, await fetch?.()));
    const beside = await load(plan.beside);
    const complete = (outcome: Outcome): Outcome => ({
      ...outcome,
      advice: [
        ...plan.advice,
        ...adviseOnTimeRange(plan, outcome),
        ...adviseOnFilter(inputs, where),
        ...outcome.advice,
      ],
      pictures: { ...outcome.pictures, filteredOut: filteredOutPicture(inputs) },
    });
    const publishWhole: Context['publish'] = (soFar) => publish(() => complete(soFar()));
    const work = runFunction({ inputs, beside, settings, where, remember, publish: publishWhole });
    return complete(await job.run<Outcome>(work));
  }
}
