import { sum } from 'd3-array';
import { formatCount } from '../../base/format';
import { DAY } from '../../series/zone';
import { countNumbers } from '../layout/header-row';
import type { SettledPass } from '../rows/settle';
import type { Verdict } from '../rows/verdict';
import type { Built } from '../tables/tables';
import type { ReadNotice } from '../terms/outcome';

// The last check. It knows no layout, and asks only whether the outcome can be right.

const CHECK = 'Check the import settings.';
/** A title or a footer has a few numbers too. */
const FEWEST_LOST = 10;
const FEWEST_ROWS = 6;
/** Numbers and what stands between them, as when a row was not cut into its cells. */
const ONLY_NUMBERS = /^[-+(]?\.?\d[-+\d.,;:|/()eE\s]*$/;
/** A row this many times further from the others than they are from each other is astray. */
const STRAY_DISTANCE = 1000;

function* lostNumbers(
  { lines, verdicts, reading }: SettledPass,
  { kept, states }: Built,
): Generator<string> {
  const { grid, time, columns } = reading.layout;
  const isUnread = (verdict: Verdict): boolean =>
    (verdict.type === 'number' ? /^[-+]?\d/ : ONLY_NUMBERS).test(verdict.texts.firstText) &&
    (columns[verdict.column]?.kind !== 'time' || !time) &&
    !states.includes(verdict);
  // A setting has one number, and a row of data several.
  const above = sum(grid.preamble.map(countNumbers), (count) => (count > 1 ? count : 0));
  const lost =
    lines.lostNumbers +
    (reading.settings.headerLine === undefined ? above : 0) +
    sum(verdicts.filter(isUnread), ({ texts }) => texts.count);
  const rows = sum(new Set(kept.map(({ group }) => group)), ({ length }) => length);
  const read = sum(kept, ({ summary }) => summary.present) + rows * (time?.columns.length ?? 0);
  if (lost < FEWEST_LOST || 2 * lost < read) return;
  yield `${formatCount(lost)} of its ${formatCount(lost + read)} numbers were left out.`;
}

function* senselessTimes(
  { reading }: SettledPass,
  { tables, arrangements }: Built,
): Generator<string> {
  if (!reading.layout.time || reading.settings.timeColumns) return;
  const rows = sum(arrangements, (arrangement) => arrangement.rows);
  const repeats = sum(arrangements, (arrangement) => arrangement.repeats);
  if (rows >= FEWEST_ROWS && 2 * repeats >= rows) {
    return yield 'Most rows have the same time as another, so a part of the time or a key may have been missed.';
  }
  // Rows of real dates may come in any order, but numbers in no order are hardly times.
  const falls = sum(arrangements, (arrangement) => arrangement.turns);
  if (reading.layout.time.columns[0].kind === 'number' && rows >= FEWEST_ROWS && 4 * falls > rows) {
    return yield 'Its times jump back and forth.';
  }
  const [{ axis, series }] = tables;
  const { times } = series[0];
  const margin = Math.ceil(times.length / 50);
  const [first, last] = [times[margin], times[times.length - 1 - margin]];
  const reach = Math.max(STRAY_DISTANCE * (last - first), axis.kind === 'clock' ? 365 * DAY : 0);
  const isAstray = first - times[0] > reach || times[times.length - 1] - last > reach;
  if (times.length >= FEWEST_ROWS && isAstray)
    yield 'A few of its times lie very far from all the others.';
}

export function doubts(pass: SettledPass, built: Built): ReadNotice[] {
  const reasons = [...lostNumbers(pass, built), ...senselessTimes(pass, built)];
  if (reasons.length === 0) return [];
  return [{ text: `This may be misread. ${reasons.join(' ')} ${CHECK}`, isDoubt: true }];
}
