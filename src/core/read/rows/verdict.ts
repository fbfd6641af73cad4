import type { Work } from '../../base/work';
import { cellKind } from '../cells/cell-kind';
import { planUnits, type UnitPlan } from '../cells/units';
import { namesAnAmount } from '../layout/vocabulary';
import type { Group } from './group';
import type { Pass } from './pass';
import { Occurrences, type Factors } from './reading';
import { summarize, type Summary } from './summary';
import { BOOLEAN, FEW_TEXTS, Tally } from './value-reader';

/** What one column of one group is, judged by all of its cells. */
export interface Verdict {
  readonly group: Group;
  readonly column: number;
  readonly type: 'number' | 'boolean' | 'text' | 'empty';
  readonly summary: Summary;
  readonly units: UnitPlan;
  /** The cells that are no numbers. */
  readonly texts: Occurrences;
  readonly factors: Factors;
  /** Its suffixes were read with other factors than these. */
  readonly isMisread: boolean;
}

const NO_TALLY = new Tally(undefined);

function judge(
  group: Group,
  column: number,
  summary: Summary,
  kMeansThousand: boolean | undefined,
): Verdict {
  const tally = group.tallies[column] ?? NO_TALLY;
  const seen = [...tally.suffixes];
  const stored = seen.filter(([suffix]) => !Number.isNaN(tally.factorOf(suffix)));
  const bare = stored.reduce((rest, [, { count }]) => rest - count, summary.present);
  const suffixes = new Map(seen.map(([suffix, { count }]) => [suffix, count]));
  const booleans = suffixes.get(BOOLEAN) ?? 0;
  suffixes.delete(BOOLEAN);
  const units = planUnits({ suffixes, bare, currency: tally.currency }, kMeansThousand);

  // Among temperatures, `off` is no 0; and beside `heat`, it is one state of several.
  const hasBothStates = summary.least !== summary.greatest && booleans > tally.texts.count;
  const isBoolean =
    booleans > 0 && summary.isZerosAndOnes && (hasBothStates || booleans > 4 * tally.texts.count);
  const factors = new Map<string, number>();
  const texts = new Occurrences();
  texts.addAll(tally.texts);
  let numbers = bare;
  for (const [suffix, cells] of seen) {
    const factor = suffix === BOOLEAN && isBoolean ? 1 : (units.factors.get(suffix) ?? NaN);
    factors.set(suffix, factor);
    if (Number.isNaN(factor)) texts.addAll(cells);
    else numbers += cells.count;
  }

  const hasFewStates = tally.differentTexts.size + suffixes.size <= FEW_TEXTS && bare > 1;
  const isNumeric = numbers > 0 && (numbers >= texts.count || hasFewStates);
  // Infinity and #DIV/0! are counted as text, but do not make a column of text.
  const hasWords = [...tally.differentTexts].some((text) => cellKind(text) !== 'missing');
  const otherType = hasWords || seen.length > 0 ? 'text' : 'empty';
  const type = !isNumeric ? otherType : isBoolean ? 'boolean' : 'number';
  const isMisread =
    isNumeric &&
    [...factors].some(([suffix, factor]) => !Object.is(factor, tally.factorOf(suffix)));
  return { group, column, type, summary, units, texts, factors, isMisread };
}

export function* judgeColumns({ sink, reading }: Pass): Work<Verdict[]> {
  const verdicts: Verdict[] = [];
  const { kMeansThousand, edition } = reading.settings;
  const nothing = new Float64Array(0);
  for (const group of sink.groups.values()) {
    for (const column of group.columns) {
      const summary = yield* summarize(group.values[column]?.subarray(0, group.length) ?? nothing);
      const isAmount = edition !== 1 && namesAnAmount(reading.guesses.columns[column].name);
      verdicts.push(judge(group, column, summary, kMeansThousand ?? (isAmount || undefined)));
    }
  }
  return verdicts;
}
