import { anomalies } from '../../core/functions/anomalies/definition';
import type { FunctionDefinition } from '../../core/functions/common/definition';
import { cov } from '../../core/functions/cov/definition';
import { delay } from '../../core/functions/delay/definition';
import { dtw } from '../../core/functions/dtw/definition';
import { findings } from '../../core/functions/findings/definition';
import { motifs } from '../../core/functions/motifs/definition';
import { pairs } from '../../core/functions/pairs/definition';
import { pearson } from '../../core/functions/pearson/definition';
import { ptnsym } from '../../core/functions/ptnsym/definition';
import { topK } from '../../core/functions/top-k/definition';
import { xcorr } from '../../core/functions/xcorr/definition';

export interface Tab {
  readonly label: string;
  /** It opens on the first. The Overview has none: it shows plain series. */
  readonly functions: readonly FunctionDefinition[];
}

export const TABS: readonly Tab[] = [
  { label: 'Overview', functions: [] },
  { label: 'Correlation', functions: [pearson, cov] },
  { label: 'Lag', functions: [delay, xcorr] },
  { label: 'Warping', functions: [dtw] },
  { label: 'Symmetry', functions: [ptnsym] },
  { label: 'Search', functions: [topK] },
  { label: 'Discover', functions: [anomalies, motifs] },
  { label: 'All pairs', functions: [pairs] },
];

export function tabOf(definition: FunctionDefinition | null): Tab {
  return TABS.find(({ functions }) => definition && functions.includes(definition)) ?? TABS[0];
}

/** Whether its series are a set, ticked on and off in the list, and have no roles such as A and B. */
export function takesManyAlike(definition: FunctionDefinition | null): boolean {
  return definition === null || definition === pairs || definition === findings;
}

/** Whether it compares two series, A and B, which can trade places. */
export function comparesTwo(definition?: FunctionDefinition | null): boolean {
  return definition?.inputs.length === 2 && !definition.furtherInputs;
}
