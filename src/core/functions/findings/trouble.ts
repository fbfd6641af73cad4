import { greatest, group, median } from 'd3-array';
import { formatCount, formatValue, plural } from '../../base/format';
import { findBadReadings } from '../../kernels/lags/prepare/bad-readings';
import { describeLength } from '../../series/duration';
import { extentOf, spanOf, type Interval } from '../../series/interval';
import { OUTAGE_STEPS } from '../../series/spacing';
import { holdingOf } from '../../series/steps';
import type { Finding } from './finding';
import type { Measured } from './measured';
import { thumbnailOf, widened } from './thumbnail';

export interface Trouble extends Finding {
  /** The share of the series that it spoils. */
  readonly weight: number;
  /** From its first row to its last, where `span` shows only one of many. */
  readonly reach: Interval;
}

const SHORTEST_STUCK = 20;
/** A series with more leaps than this is spiky by nature. */
const MOST_GLITCHES = 5;
/** Where rows come at random, the longest wait is some fifteen usual ones, and is no outage. */
const RANDOM_WAIT_STEPS = 30;
/** Rows that stop every night leave many gaps of one length. */
const FEWEST_SCHEDULED = 4;
const ROOM_STEPS = 40;

const lengthOf = ({ from, to }: Interval): number => to - from;

function trouble(
  { index, present, step }: Measured,
  sentence: string,
  span: Interval,
  weight: number,
): Trouble {
  const picture = thumbnailOf(
    [present],
    widened(span, Math.max(2 * lengthOf(span), ROOM_STEPS * step)),
  );
  return {
    kind: 'trouble',
    sentence,
    functionName: 'select',
    inputs: [index],
    span,
    picture,
    weight,
    reach: span,
  };
}

/** The glitch furthest out, if it lies well clear of all else: a downpour is only the end of a tail. */
function wildestOf(values: Float64Array, glitches: readonly number[]): number | undefined {
  if (glitches.length === 0) return undefined;
  const rest = extentOf(values.filter((_, row) => !glitches.includes(row)));
  const clearance = (row: number): number =>
    Math.max(values[row] - rest.to, rest.from - values[row]);
  return greatest(
    glitches.filter((row) => clearance(row) > lengthOf(rest)),
    clearance,
  );
}

export function troubleInReadings(series: Measured): Trouble[] {
  const { input, present, when } = series;
  const { times, values } = present;
  const { codes, stuck, glitches } = findBadReadings(values);
  const at = (from: number, to: number = from): Interval => ({ from: times[from], to: times[to] });
  const found = codes.map(({ value, rows }) => {
    const sentence = `${input.label} reads ${formatValue(value, 8)} in ${plural(rows.length, 'row')}, which looks like a fault code.`;
    // One such value can wreck a result, however rare it is.
    const weight = 0.1 + rows.length / times.length;
    return { ...trouble(series, sentence, at(rows[0]), weight), reach: at(rows[0], rows.at(-1)) };
  });
  const run = greatest(stuck, lengthOf);
  if (run && lengthOf(run) >= SHORTEST_STUCK) {
    const span = at(run.from - 1, run.to);
    const level = formatValue(values[run.to], 8);
    const sentence = `${input.label} is stuck at ${level} for ${describeLength(input.axis, lengthOf(span), 2)}, starting ${when(span.from)}.`;
    found.push(trouble(series, sentence, span, lengthOf(run) / times.length));
  }
  const row = glitches.length <= MOST_GLITCHES ? wildestOf(values, glitches) : undefined;
  if (row !== undefined) {
    const sentence = `${input.label} jumps to ${formatValue(values[row])} and straight back ${when(times[row])}.`;
    found.push({
      ...trouble(series, sentence, at(row), glitches.length / times.length),
      reach: at(glitches[0], glitches.at(-1)),
    });
  }
  return found;
}

/** Its outages, unless they are the way it is logged: by day only, at random, or under a condition. */
function outagesOf({ present, step, input }: Measured): Interval[] {
  if (input.filtered || holdingOf(present) === 'on change') return [];
  const { times } = present;
  const gaps: Interval[] = [];
  for (let row = 1; row < times.length; row++) {
    if (times[row] - times[row - 1] > OUTAGE_STEPS * step)
      gaps.push({ from: times[row - 1], to: times[row] });
  }
  const usual = median(gaps, lengthOf) ?? 0;
  const alike = gaps.filter((gap) => Math.abs(lengthOf(gap) / usual - 1) < 0.1).length;
  const isScheduled = alike >= Math.max(FEWEST_SCHEDULED, gaps.length / 2);
  const isRandom = gaps.length > times.length / 200;
  const shortest = Math.max(
    isScheduled ? OUTAGE_STEPS * usual : 0,
    isRandom ? RANDOM_WAIT_STEPS * step : 0,
  );
  return gaps.filter((gap) => lengthOf(gap) > shortest);
}

/** One for each series' longest outage; series that share theirs are named together. */
export function troubleInRows(all: readonly Measured[]): Trouble[] {
  const found = all.flatMap((series) => {
    const outages = outagesOf(series);
    const longest = greatest(outages, lengthOf);
    return longest ? [{ series, longest, count: outages.length }] : [];
  });
  return Array.from(
    group(found, ({ longest }) => `${longest.from} ${longest.to}`).values(),
    (sharing) => {
      const [{ series, longest, count }] = sharing;
      const { label, axis } = series.input;
      const others = sharing.length - 1;
      const some =
        others > 0
          ? `${label} and ${formatCount(others)} more have no values`
          : `${label} has no values`;
      const subject = sharing.length === all.length ? 'Nothing was logged' : some;
      const rank = count > 1 ? `, the longest of ${formatCount(count)} outages` : '';
      const sentence = `${subject} for ${describeLength(axis, lengthOf(longest), 2)}, starting ${series.when(longest.from)}${rank}.`;
      return trouble(
        series,
        sentence,
        longest,
        (sharing.length * lengthOf(longest)) / lengthOf(spanOf(series.present.times)),
      );
    },
  );
}
