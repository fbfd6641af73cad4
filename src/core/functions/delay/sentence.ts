import { formatCorrelation } from '../../base/format';
import { FEWEST_ROWS, type Obstacle } from '../../kernels/lags/subject';
import { briefWriter } from '../../series/time-text';
import { MINUTE } from '../../series/zone';
import { reversed, type DelayFinding } from './finding';
import type { Trial } from './party';
import { describeDelay } from './timeline';

const OBSTACLES: Readonly<Record<Obstacle, string>> = {
  empty: 'has no values',
  constant: 'is constant',
  short: `has too few rows, as it takes ${FEWEST_ROWS}`,
};

function variationClause({ variation, timeline }: DelayFinding): string {
  if (!variation) return '';
  const [from, to] = [variation.from, variation.to].map((delay) => describeDelay(timeline, delay));
  const write = briefWriter(timeline.axis, MINUTE);
  const isRow = timeline.axis.kind === 'row';
  const [start, end] = [variation.start, variation.end].map((time) =>
    isRow ? `row ${Math.round(time)}` : write(time),
  );
  if (variation.kind === 'jump')
    return `a delay that jumps from ${from} to ${to} at about ${start}`;
  if (variation.kind === 'drift')
    return `a delay that drifts from ${from} to ${to}, between ${start} and ${end}`;
  return `a delay that varies, from ${from} around ${start} to ${to} around ${end}`;
}

/** What was found, with no figure of fit and no full stop: "CO2 follows InputGasRate by 5 rows". */
export function claimOf(finding: DelayFinding, a: string, b: string): string {
  const { relation, timeline, delay, period = NaN } = finding;
  if (relation === 'none') return `No clear relation between ${a} and ${b}`;
  if (delay < 0) return claimOf(reversed(finding), b, a);
  const length = describeDelay(timeline, delay);
  const inversely = finding.isInverse ? ', inversely' : '';
  if (relation === 'varies')
    return `${a} follows ${b}${inversely && `${inversely},`} by ${variationClause(finding)}`;
  if (relation === 'cycle') {
    const offset = delay === 0 ? 'they are in step' : `${a} runs ${length} behind`;
    return `${a} and ${b} share only a cycle of ${describeDelay(timeline, period, 3)}, in which ${offset}${inversely}`;
  }
  const proviso = finding.loneEvent
    ? `, if the one ${finding.loneEvent} in each is the same event`
    : '';
  return delay === 0
    ? `${a} and ${b} move at the same time${inversely}${proviso}`
    : `${a} follows ${b} by ${length}${inversely}${proviso}`;
}

/** Whether r speaks for the relation. Drift or a cycle can give the values the other sign. */
export function isFitTelling({ relation, r, isInverse }: DelayFinding): boolean {
  return relation !== 'varies' && (isInverse ? r < 0 : r > 0);
}

export function sentenceOf(finding: DelayFinding, a: string, b: string): string {
  if (finding.relation === 'none')
    return `${claimOf(finding, a, b)}: at no delay do they agree beyond chance.`;
  return `${claimOf(finding, a, b)}${isFitTelling(finding) ? ` (r = ${formatCorrelation(finding.r)})` : ''}.`;
}

/** The headline of a trial, which names the obstacle if there was one. */
export function headlineOf(trial: Trial, finding: DelayFinding): string {
  const names = trial.parties.map(({ name }) => name);
  const [reason] = trial.subjects.flatMap(({ obstacle }, side) =>
    obstacle ? [`${names[side]} ${OBSTACLES[obstacle]}`] : [],
  );
  if (reason) return `No delay can be found between ${names.join(' and ')}: ${reason}.`;
  return sentenceOf(finding, names[0], names[1]);
}
