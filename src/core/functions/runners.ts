import type { Work } from '../base/work';
import type { Context, Outcome } from './common/outcome';
import { runCov } from './cov/run';
import { runDtw } from './dtw/run';
import { runPearson } from './pearson/run';
import { runPtnsym } from './ptnsym/run';
import { runSelect } from './select/run';
import { runTopK } from './top-k/run';
import { runXcorr } from './xcorr/run';

/** The worker's half of each function, by its name in a plan. */
export const RUNNERS: Readonly<Record<string, (context: Context) => Work<Outcome>>> = {
  select: runSelect,
  cov: runCov,
  pearson: runPearson,
  xcorr: runXcorr,
  dtw: runDtw,
  ptnsym: runPtnsym,
  top_k_dtw_sliding_window: runTopK,
};
