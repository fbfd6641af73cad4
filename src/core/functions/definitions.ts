import type { FunctionDefinition } from './common/definition';
import { cov } from './cov/definition';
import { dtw } from './dtw/definition';
import { pearson } from './pearson/definition';
import { ptnsym } from './ptnsym/definition';
import { topK } from './top-k/definition';
import { xcorr } from './xcorr/definition';

/** In the order of the page's tabs. */
export const DEFINITIONS: readonly FunctionDefinition[] = [cov, pearson, xcorr, dtw, ptnsym, topK];
