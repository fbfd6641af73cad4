import { portion, type Work } from '../../base/work';
import { isOn } from '../../query/parameters';
import { spacingOf } from '../../series/spacing';
import { asRead } from '../common/lines';
import type { Context, Outcome } from '../common/outcome';
import { CLEAN, DECYCLE } from './definition';
import { findingColumns, findingOf, type DelayFinding } from './finding';
import { longestDelayOf, partiesOf, tryPair } from './party';
import {
  illustrate,
  partDelaysOf,
  type DelayPictures,
  type Framing,
  type PartDelay,
} from './pictures';
import { headlineOf } from './sentence';
import { smallPrintOf } from './small-print';

export interface DelayDetails extends Framing {
  readonly finding: DelayFinding;
  readonly parts: readonly PartDelay[];
  /** The usual distance between rows, on the axis. */
  readonly step: number;
}

export type DelayOutcome = Outcome<DelayDetails, DelayPictures>;

export function* runDelay(context: Context): Work<DelayOutcome> {
  const { settings, remember } = context;
  const treatment = [isOn(settings, CLEAN), isOn(settings, DECYCLE)];
  const [a, b] = yield* remember('parties', treatment, () => partiesOf(context));
  const question = { maxLag: longestDelayOf(settings, a, b), pairs: 1 };
  const trial = yield* portion(tryPair(a, b, settings, question), 0, 0.85);
  const finding = findingOf(trial);
  const lines = [a, b].map(({ points }, index) => asRead(context, index, points));
  const { framing, pictures } = yield* portion(illustrate(trial, finding, lines), 0.85, 1);
  const parts = yield* portion(partDelaysOf(trial), 1, 1);
  const { axis } = finding.timeline;
  return {
    sentence: headlineOf(trial, finding),
    smallPrint: smallPrintOf(trial, finding),
    advice: [],
    rows: { used: finding.rows, leftOut: 0 },
    table: { length: 1, axis, step: 0, columns: findingColumns(() => finding) },
    details: {
      ...framing,
      finding,
      parts,
      step: Math.min(...lines.map(({ times }) => spacingOf(times).step)),
    },
    pictures,
  };
}
