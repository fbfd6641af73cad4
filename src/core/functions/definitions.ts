import type { FunctionDefinition } from './common/definition';
import { anomalies } from './anomalies/definition';
import { cov } from './cov/definition';
import { delay } from './delay/definition';
import { dtw } from './dtw/definition';
import { findings } from './findings/definition';
import { motifs } from './motifs/definition';
import { pairs } from './pairs/definition';
import { pearson } from './pearson/definition';
import { ptnsym } from './ptnsym/definition';
import { topK } from './top-k/definition';
import { xcorr } from './xcorr/definition';

export const DEFINITIONS: readonly FunctionDefinition[] = [
  cov,
  pearson,
  delay,
  xcorr,
  dtw,
  ptnsym,
  topK,
  anomalies,
  motifs,
  pairs,
  findings,
];
