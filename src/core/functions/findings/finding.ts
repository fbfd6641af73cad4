import type { Settings } from '../../query/parameters';
import type { Interval } from '../../series/interval';
import type { Trace } from '../../series/reduce';
import type { FunctionName } from '../common/definition';

/** One thing that a file has to say. */
export interface Finding {
  readonly kind: 'relation' | 'oddity' | 'cycle' | 'trouble';
  readonly sentence: string;
  /** The query that shows it: a function, on some of the inputs. */
  readonly functionName: FunctionName;
  readonly inputs: readonly number[];
  readonly settings?: Settings;
  /** Where it lies, if it has a place. */
  readonly span?: Interval;
  /** A small picture: a line for each of its inputs, over a stretch that shows it. */
  readonly picture: { readonly view: Interval; readonly lines: readonly Trace[] };
}

export interface Findings {
  /** Best first. */
  readonly list: readonly Finding[];
  /** What was not looked at, or only roughly. */
  readonly limits: readonly string[];
}

export const NOTHING_STOOD_OUT =
  'Nothing stood out: no relation beyond chance, no odd stretch, no cycle and no trouble in the data.';
