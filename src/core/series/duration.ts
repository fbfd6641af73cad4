import { least } from 'd3-array';
import { formatValue, plural } from '../base/format';
import { parseDecimal, roundToDigits } from '../base/numbers';
import type { Axis } from './table';
import { DAY, HOUR, MILLISECOND, MINUTE, SECOND } from './zone';

const UNITS: Readonly<Record<string, number>> = {
  d: DAY,
  h: HOUR,
  m: MINUTE,
  s: SECOND,
  ms: MILLISECOND,
  us: 1,
};
const OTHER_SPELLINGS: Readonly<Record<string, number>> = { w: 7 * DAY, min: MINUTE, µs: 1 };

const inUnit = (unit: number, counts: number[]): number[] => counts.map((count) => count * unit);

/** The durations that people think in, rising, in microseconds. */
const USUAL_DURATIONS: readonly number[] = [
  ...inUnit(1, [1, 2, 5, 10, 20, 50, 100, 200, 500]),
  ...inUnit(MILLISECOND, [1, 2, 5, 10, 20, 50, 100, 200, 250, 500]),
  ...inUnit(SECOND, [1, 2, 5, 10, 15, 20, 30]),
  ...inUnit(MINUTE, [1, 2, 5, 10, 15, 20, 30]),
  ...inUnit(HOUR, [1, 2, 3, 4, 6, 12]),
  ...inUnit(DAY, [1, 2, 7, 14, 30, 91, 365]),
];

/** A step as written: microseconds where it has a unit, and the axis' own units where not. */
export interface Duration {
  readonly size: number;
  readonly hasUnit: boolean;
}

export function parseDuration(text: string): Duration | null {
  const plain = parseDecimal(text);
  if (plain > 0) return { size: plain, hasUnit: false };
  const match = /^([\d.]+) ?([a-zµ]{1,3})$/.exec(text.trim().toLowerCase());
  if (!match) return null;
  const size = parseDecimal(match[1]) * (UNITS[match[2]] ?? OTHER_SPELLINGS[match[2]]);
  return size >= 1 && size < Infinity ? { size: Math.round(size), hasUnit: true } : null;
}

/** Null where the axis has no known relation to time. */
export function toSeconds(axis: Axis, length: number): number | null {
  if (axis.kind === 'clock') return length / SECOND;
  return axis.kind === 'number' && axis.secondsPerUnit ? length * axis.secondsPerUnit : null;
}

/** A duration's length on an axis, or null where the axis cannot measure it. */
export function lengthOnAxis(axis: Axis, { size, hasUnit }: Duration): number | null {
  if (axis.kind === 'clock') return hasUnit ? size : null;
  if (!hasUnit) return size;
  const unit = toSeconds(axis, 1);
  return unit === null ? null : roundToDigits(size / SECOND / unit, 14);
}

/** A length on an axis, as the `step` parameter takes it. */
export function writeDuration(axis: Axis, length: number): string {
  if (axis.kind !== 'clock') return String(roundToDigits(length, 12));
  const whole = Math.max(1, Math.round(length));
  const [name, size] = Object.entries(UNITS).find(([, unit]) => whole % unit === 0) ?? ['us', 1];
  return `${whole / size}${name}`;
}

/** The round lengths on an axis from about `shortest` to about `longest`, rising. */
export function usualLengths(axis: Axis, shortest: number, longest: number): number[] {
  if (axis.kind === 'clock') {
    return USUAL_DURATIONS.filter((length) => length >= shortest && length <= longest);
  }
  const lengths: number[] = [];
  const firstPower = Math.floor(Math.log10(Math.max(shortest, 1e-300)));
  for (let power = firstPower; 10 ** power <= Math.min(longest, 1e300); power++) {
    lengths.push(...[1, 2, 5].map((digit) => Number(`${digit}e${power}`)));
  }
  const floor = axis.kind === 'row' ? Math.max(1, shortest) : shortest;
  return lengths.filter((length) => length >= floor && length <= longest);
}

export function nearestUsualLength(axis: Axis, length: number): number {
  const near = usualLengths(axis, length / 3, length * 3);
  return least(near, (usual) => Math.abs(Math.log(usual / length))) ?? length;
}

export function describeSeconds(seconds: number, digits?: number): string {
  const size = Math.abs(seconds);
  const say = (unit: number, name: string): string =>
    `${formatValue(seconds / unit, digits)} ${name}`;
  if (size === 86_400) return say(86_400, 'day');
  if (size >= 2 * 86_400) return say(86_400, 'days');
  if (size >= 7_200 || size === 3_600) return say(3_600, 'h');
  if (size >= 600 || (size >= 60 && size % 60 === 0)) return say(60, 'min');
  if (size >= 1 || size === 0) return say(1, 's');
  if (size >= 1e-3) return say(1e-3, 'ms');
  return size >= 1e-6 ? say(1e-6, 'µs') : say(1e-9, 'ns');
}

/** A wait, no more exactly than it can be known. */
export function describeWait(seconds: number): string {
  if (seconds < 50) return `${Math.max(5, 5 * Math.round(seconds / 5))} s`;
  return seconds < 5_400
    ? plural(Math.round(seconds / 60), 'minute')
    : plural(Math.round(seconds / 3_600), 'hour');
}

const TIME_UNITS: readonly (readonly [seconds: number, name: string])[] = [
  [86_400, 'days'],
  [3_600, 'hours'],
  [60, 'minutes'],
  [1, 'seconds'],
  [1e-3, 'ms'],
  [1e-6, 'µs'],
];

/** The unit for an axis that spans so many seconds. */
export function timeUnitFor(seconds: number): readonly [seconds: number, name: string] {
  return TIME_UNITS.find(([size]) => seconds >= 3 * size) ?? [1e-9, 'ns'];
}

/** A length on an axis, in words. */
export function describeLength(axis: Axis, length: number, digits?: number): string {
  const seconds = toSeconds(axis, length);
  if (seconds !== null) return describeSeconds(roundToDigits(seconds, 12), digits);
  const unit = axis.kind === 'number' ? 'unit' : 'row';
  const words = `${formatValue(length, digits)} ${unit}${Math.abs(length) === 1 ? '' : 's'}`;
  return axis.kind === 'number' ? `${words} of ${axis.name}` : words;
}
