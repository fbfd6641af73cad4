// Decides what the server does for a plan, and what is fetched and done here.
import { min, sum } from 'd3-array';
import { formatCount, plural } from '../base/format';
import type { Outcome } from '../functions/common/outcome';
import { DIFF, STEP } from '../functions/common/parameters';
import type { Plan, PlannedInput, SeriesAddress } from '../functions/common/plan';
import type { SelectDetails } from '../functions/select/run';
import { isOn } from '../query/parameters';
import { EVERYTHING, hull, type Interval } from '../series/interval';
import { presentPoints } from '../series/present';
import type { Viewport } from '../series/reduce';
import type { Series } from '../series/table';
import type { Errand } from './access/remote-series';
import { areFew, demandsOf, isPlain, type Demand, type Locate } from './answers/demand';
import { fetchAll } from './answers/fetch';
import type { LongAnswer } from './answers/long-answer';
import { serverLine } from './answers/server-lines';
import { serverMoments } from './answers/server-moments';
import { isPlainSearch, streamedSearch } from './answers/streamed-search';
import { streamedSymmetry } from './answers/streamed-symmetry';

const PREVIEW_ROWS = 1_000;

/** A series as it was fetched for an input; nothing for one of a file. */
export type Fetched = (address: SeriesAddress, input: PlannedInput) => Series | undefined;

/** What the engine lends to a plan that reads from a server. */
interface Lent {
  readonly locate: Locate;
  /** Runs a plan as on files. `fetch` is called unless its inputs are still at hand. */
  run(errand: Errand, plan: Plan, fetch: () => Promise<Fetched>): Promise<Outcome>;
}

interface Helpers extends Lent {
  readonly errand: Errand;
}

export interface Previewed extends Outcome {
  /** Where the table has only its first rows, this fetches them all. */
  whole?(errand: Errand): Promise<Outcome>;
}

async function fetchFor(errand: Errand, plan: Plan, demands: readonly Demand[]): Promise<Fetched> {
  const points = await fetchAll(errand, plan, demands);
  return ({ fileId, series }, input) => {
    const at = demands.findIndex(
      (each) =>
        each.input === input && each.address.fileId === fileId && each.address.series === series,
    );
    return at < 0 ? undefined : { ...demands[at].remote.stored, ...points[at] };
  };
}

async function runFetched(helpers: Helpers, plan: Plan): Promise<Outcome> {
  return helpers.run(helpers.errand, plan, async () =>
    fetchFor(helpers.errand, plan, await demandsOf(plan, helpers.locate)),
  );
}

/** Lists a long range's first rows. */
async function preview(
  helpers: Helpers,
  plan: Plan,
  demands: readonly Demand[],
): Promise<LongAnswer> {
  const to = min(demands, ({ extent, summary }) => extent.from + (PREVIEW_ROWS - 1) * summary.step);
  const where = { from: plan.where.from, to: Math.min(plan.where.to, to ?? Infinity) };
  const { table } = await runFetched(helpers, { ...plan, where });
  const count = sum(demands, ({ extent }) => extent.count);
  const subject =
    demands.length === 1 ? `${plan.inputs[0].label} has` : `${demands.length} series have`;
  return {
    sentence: `${subject} ${plural(count, 'point')}.`,
    smallPrint: `The table shows the first ${formatCount(table.length)} rows; the download has them all.`,
    advice: [],
    rows: { used: Math.max(...demands.map(({ extent }) => extent.count)), leftOut: 0 },
    table,
  };
}

async function search(
  helpers: Helpers,
  plan: Plan,
  target: Demand,
): Promise<LongAnswer | undefined> {
  const { inputs } = plan;
  if (!isPlainSearch(plan) || target.input !== inputs[0]) return undefined;
  const { table } = await runFetched(helpers, {
    ...plan,
    functionName: 'select',
    inputs: [inputs[1]],
    where: EVERYTHING,
  });
  const [times, values] = table.columns.map((column) =>
    Float64Array.from({ length: table.length }, (_, row) => Number(column.at(row))),
  );
  const pattern = presentPoints({ times, values }).values;
  return pattern.length > 0 ? streamedSearch(helpers.errand, plan, target, pattern) : undefined;
}

/** The answer without fetching the range, for the plans that have one. */
async function answerLong(
  helpers: Helpers,
  plan: Plan,
  demands: Demand[],
): Promise<LongAnswer | undefined> {
  const { functionName, inputs, settings } = plan;
  const [first] = demands;
  if (areFew(demands) || !isPlain(first.input) || STEP.name in settings || isOn(settings, DIFF))
    return undefined;
  if (functionName === 'top_k_dtw_sliding_window') return search(helpers, plan, first);
  if (demands.length !== inputs.length || !inputs.every(isPlain)) return undefined;
  if (functionName === 'select') return preview(helpers, plan, demands);
  if (functionName === 'ptnsym') return streamedSymmetry(helpers.errand, plan, first);
  const isMoment = functionName === 'cov' || functionName === 'pearson';
  return isMoment ? serverMoments(helpers.errand, plan, demands) : undefined;
}

export async function runRemote(errand: Errand, plan: Plan, lent: Lent): Promise<Previewed> {
  const helpers = { ...lent, errand };
  const demands = await demandsOf(plan, helpers.locate);
  const answer = await answerLong(helpers, plan, demands);
  if (!answer) return helpers.run(errand, plan, () => fetchFor(errand, plan, demands));

  const isSelect = plan.functionName === 'select';
  const drawn = plan.functionName === 'top_k_dtw_sliding_window' ? [demands[0]] : demands;
  const { from, to } = drawn.map(({ extent }): Interval => extent).reduce(hull);
  return {
    ...answer,
    advice: [...plan.advice, ...answer.advice],
    details: {
      span: { from, to },
      step: drawn[0].summary.step,
      order: [...drawn.keys()],
      labels: [],
    } satisfies SelectDetails,
    pictures: {
      lines: async (viewport: Viewport) => [await serverLine(drawn[0], viewport)],
      lanes: async ({ viewport, shown }: { viewport: Viewport; shown: readonly number[] }) =>
        Object.fromEntries(
          await Promise.all(shown.map(async (at) => [at, await serverLine(drawn[at], viewport)])),
        ),
      filteredOut: () => [],
    },
    isOverview: true,
    ...(isSelect && { whole: (later: Errand) => runFetched({ ...lent, errand: later }, plan) }),
  };
}
