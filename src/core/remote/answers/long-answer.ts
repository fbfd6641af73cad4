import type { Outcome } from '../../functions/common/outcome';

/** An answer about more points than are fetched. It has no pictures of its function's own. */
export type LongAnswer = Omit<Outcome, 'details' | 'pictures'>;
