import type { Work } from '../base/work';
import type { FunctionName } from './common/definition';
import type { Context, Outcome } from './common/outcome';
import type { Plan } from './common/plan';

/** Each function's computation, which loads when it is first asked for. */
export const RUNNERS = {
  select: async () => (await import('./select/run')).runSelect,
  cov: async () => (await import('./cov/run')).runCov,
  pearson: async () => (await import('./pearson/run')).runPearson,
  delay: async () => (await import('./delay/run')).runDelay,
  xcorr: async () => (await import('./xcorr/run')).runXcorr,
  dtw: async () => (await import('./dtw/run')).runDtw,
  ptnsym: async () => (await import('./ptnsym/run')).runPtnsym,
  top_k_dtw_sliding_window: async (plan: Plan) => (await import('./top-k/run')).topKFor(plan),
  anomalies: async () => (await import('./anomalies/run')).runAnomalies,
  motifs: async () => (await import('./motifs/run')).runMotifs,
  pairs: async () => (await import('./pairs/run')).runPairs,
  findings: async () => (await import('./findings/run')).runFindings,
} satisfies Record<FunctionName, (plan: Plan) => Promise<(context: Context) => Work<Outcome>>>;

export type OutcomeOf<Name extends FunctionName> =
  Awaited<ReturnType<(typeof RUNNERS)[Name]>> extends (context: Context) => Work<infer Of>
    ? Of & Outcome
    : never;
