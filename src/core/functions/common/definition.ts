import type { Parameter, Settings } from '../../query/parameters';
import type { SeriesSummary } from '../../series/summary';
import type { Axis } from '../../series/table';

/** `select` stands for plain series. */
export type FunctionName =
  | 'select'
  | 'cov'
  | 'pearson'
  | 'delay'
  | 'xcorr'
  | 'dtw'
  | 'ptnsym'
  | 'top_k_dtw_sliding_window'
  | 'anomalies'
  | 'motifs'
  | 'pairs'
  | 'findings';

export interface InputDefinition {
  readonly label: string;
  /** The controls offer to pick a range of the series. */
  readonly selectable?: true;
  /** The controls offer to draw it. */
  readonly sketchable?: true;
}

/** What the controls know of an input when they choose a function's first settings. */
export interface InputFacts {
  readonly axis: Axis;
  /** Absent for a list. */
  readonly series?: SeriesSummary;
  /** About how many points the function will get. */
  readonly length: number;
  /** Whether it is a whole series, and not a range or a list. */
  readonly isWhole: boolean;
}

/** What a function takes. Its computation is in `run.ts`, beside its definition. */
export interface FunctionDefinition {
  /** As a query names it. */
  readonly name: FunctionName;
  /** Whether IoTDB has it too. */
  readonly origin: 'iotdb' | 'ours';
  readonly label: string;
  readonly help: string;
  readonly inputs: readonly InputDefinition[];
  /** What the series after `inputs` are for, where any number of them may follow. */
  readonly furtherInputs?: string;
  /** Its view shows other series of the first input's table too. */
  readonly showsOthers?: true;
  readonly parameters: readonly Parameter[];
  /** Whether it sets its inputs side by side, row by row. */
  readonly pairsRows: boolean;
  /** The helpful settings that the controls start from. */
  suggest(inputs: readonly InputFacts[]): Settings;
  /** The cells of dynamic programming that inputs of these lengths take, at most. */
  cells?(lengths: readonly number[], settings: Settings): number;
}

/** The work that the controls may start unasked: a few seconds at worst. */
export const UNASKED_CELLS = 4e9;
