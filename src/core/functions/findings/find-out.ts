import { maxIndex, sum } from 'd3-array';
import { formatCount } from '../../base/format';
import { portion, type Work } from '../../base/work';
import { mainCycle } from '../../kernels/lags/main-cycle';
import type { Settings } from '../../query/parameters';
import { describeLength, nearestUsualLength } from '../../series/duration';
import { intersect, isEmpty } from '../../series/interval';
import { holdsValue } from '../../series/steps';
import { runAnomalies } from '../anomalies/run';
import type { Context } from '../common/outcome';
import { STEP } from '../common/parameters';
import { runPairs } from '../pairs/run';
import type { Finding, Findings } from './finding';
import { contextFor, measure, stepLeaving, type Measured } from './measured';
import { thumbnailOf, widened } from './thumbnail';
import { troubleInReadings, troubleInRows, type Trouble } from './trouble';

const MOST_FINDINGS = 5;
const MOST_SERIES = 40;
/** What a second or two allow: values to prepare for pairs, and pairs of windows to compare. */
const PAIRED_VALUES = 5e5;
const WINDOW_PAIRS = 1.5e8;
const SHOWN_CYCLES = 5;
/** A period this close to a usual duration is that duration. */
const ROUNDING = 0.02;

/** The related pairs, best first, and the series that has the strongest cycle. */
function* screen(
  context: Context,
  series: readonly Measured[],
  settings: Settings,
): Work<{ related: Measured[][]; cyclic?: Measured }> {
  if (series.length === 1) return { related: [], cyclic: series[0] };
  const { related, cycles } = (yield* runPairs(contextFor(context, series, settings))).details;
  // Each pair brings in a series that no better one has, so that three twins do not fill the list.
  const named = new Set<number>();
  const fresh = related.filter(({ a, b, finding }) => {
    const isNews = finding.relation !== 'cycle' && !(named.has(a) && named.has(b));
    if (isNews) named.add(a).add(b);
    return isNews;
  });
  const strongest = maxIndex(cycles, (cycle) => cycle?.share);
  return { related: fresh.map(({ a, b }) => [series[a], series[b]]), cyclic: series[strongest] };
}

/** Judged again on every row, so that it says what a click on it will. */
function* relation(context: Context, pair: readonly Measured[]): Work<Finding[]> {
  const [found] = (yield* runPairs(contextFor(context, pair))).details.related;
  if (!found || found.finding.relation === 'cycle') return [];
  const ordered = [pair[found.a], pair[found.b]];
  const picture = thumbnailOf(
    ordered.map(({ present }) => present),
    found.stretch,
  );
  const inputs = ordered.map(({ index }) => index);
  return [
    { kind: 'relation', sentence: `${found.claim}.`, functionName: 'delay', inputs, picture },
  ];
}

function* cycle({ input, index, present }: Measured): Work<Finding[]> {
  const { period } = (yield* mainCycle(present)) ?? {};
  if (!period) return [];
  const usual = nearestUsualLength(input.axis, period);
  const isUsual = Math.abs(usual / period - 1) < ROUNDING;
  const length = isUsual
    ? describeLength(input.axis, usual)
    : `about ${describeLength(input.axis, period, 3)}`;
  const middle = present.times[present.times.length >> 1];
  const picture = thumbnailOf(
    [present],
    widened({ from: middle, to: middle }, (SHOWN_CYCLES / 2) * period),
  );
  const sentence = `${input.label} has a cycle of ${length}.`;
  return [{ kind: 'cycle', sentence, functionName: 'select', inputs: [index], picture }];
}

function* oddestStretch(
  context: Context,
  series: readonly Measured[],
  troubles: readonly Trouble[],
): Work<Finding[]> {
  const points = Math.sqrt((2 * WINDOW_PAIRS) / series.length);
  const found: (Finding & { oddness: number })[] = [];
  // Any stretch of a switch that is worked at random is unlike the others.
  for (const each of series.filter(({ present }) => !holdsValue(present))) {
    const settings = stepLeaving(points, [each]);
    const { sentence, details } = yield* runAnomalies(contextFor(context, [each], settings));
    const { standsOut, first: span, duration, oddness = 0 } = details;
    if (!standsOut || !span) continue;
    // A fault code is odd too, but is better called what it is.
    const own = troubles.filter(({ inputs }) => inputs.includes(each.index));
    if (own.some(({ reach }) => !isEmpty(intersect(span, reach)))) continue;
    const picture = thumbnailOf([each.present], widened(span, 3 * duration));
    found.push({
      kind: 'oddity',
      sentence,
      functionName: 'anomalies',
      inputs: [each.index],
      settings,
      span,
      picture,
      oddness,
    });
  }
  return found.sort((a, b) => b.oddness - a.oddness).slice(0, 1);
}

/** The best of each kind, and then the second best, for as long as there is room. */
function takeTurns(kinds: readonly (readonly Finding[])[]): Finding[] {
  const turns = kinds.flatMap((kind) => kind.map((finding, turn) => ({ finding, turn })));
  const taken = new Set(turns.toSorted((a, b) => a.turn - b.turn).slice(0, MOST_FINDINGS));
  return turns.filter((each) => taken.has(each)).map(({ finding }) => finding);
}

/** What stands out in some series. The same functions, asked as a query, say the same. */
export function* findOut(context: Context): Work<Findings> {
  const series: Measured[] = [];
  const troubles: Trouble[] = [];
  const limits: string[] = [];
  for (const index of context.inputs.keys()) {
    if (series.length === MOST_SERIES) {
      limits.push(
        `The last ${formatCount(context.inputs.length - index)} series were not looked at.`,
      );
      break;
    }
    const measured = measure(context, index);
    yield 0;
    if (!measured) continue;
    series.push(measured);
    troubles.push(...troubleInReadings(measured));
    yield 0;
  }
  if (series.length === 0)
    return { list: [], limits: ['No series here is a measurement that varies.'] };
  troubles.push(...troubleInRows(series));

  const isLarge = sum(series, ({ present }) => present.times.length) > PAIRED_VALUES;
  const settings = isLarge ? stepLeaving(PAIRED_VALUES / series.length, series) : {};
  if (STEP.name in settings)
    limits.push(`Relations were looked for in the means of every ${settings[STEP.name]}.`);
  const { related, cyclic } = yield* portion(screen(context, series, settings), 0, 0.6);
  const others = [
    yield* portion(oddestStretch(context, series, troubles), 0.6, 0.9),
    cyclic ? yield* portion(cycle(cyclic), 0.9, 0.9) : [],
    troubles.sort((a, b) => b.weight - a.weight),
  ];
  const room = MOST_FINDINGS - others.filter((kind) => kind.length > 0).length;
  const relations: Finding[] = [];
  for (const pair of related.slice(0, room)) {
    relations.push(...(yield* portion(relation(context, pair), 0.9, 0.9)));
  }
  const kinds = [relations, ...others];
  return { list: takeTurns(kinds), limits };
}
