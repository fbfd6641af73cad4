// Links name these samples instead of carrying them, so their values must never change.
import { range } from 'd3-array';
import { seededNormal, seededRandom } from '../../core/base/random';

type Columns = Readonly<Record<string, readonly number[]>>;

const START = Date.UTC(2025, 2, 3, 8);

function toCsv(stepMilliseconds: number, columns: Columns): string {
  const series = Object.values(columns);
  const rows = series[0].map((_, row) => {
    const time = new Date(START + row * stepMilliseconds).toISOString();
    return [time, ...series.map((values) => values[row].toFixed(3))].join(',');
  });
  return [['time', ...Object.keys(columns)].join(','), ...rows].join('\n');
}

function bump(x: number, centre: number, width: number): number {
  return Math.exp(-(((x - centre) / width) ** 2) / 2);
}

/** Straight lines through [position, value] corners, from position 0 to 1. */
function through(corners: readonly (readonly [number, number])[], x: number): number {
  const next = corners.findIndex(([position]) => position > x);
  const [[x0, y0], [x1, y1]] = [corners[next - 1], corners[next]];
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}

/** A first-order lag: each value moves this part of the way to its input. */
function smoothed(values: readonly number[], pace: number): number[] {
  let level = values[0];
  return values.map((value) => (level += pace * (value - level)));
}

/** 36 beats at 100 Hz, five of them wide and early. */
export function heartbeat(): string {
  const [random, noise] = [seededRandom(11), seededNormal(12)];
  const ordinary = (x: number): number =>
    0.13 * bump(x, 0.18, 0.035) -
    0.12 * bump(x, 0.35, 0.012) +
    bump(x, 0.385, 0.013) -
    0.22 * bump(x, 0.42, 0.013) +
    0.3 * bump(x, 0.68, 0.055);
  const odd = (x: number): number =>
    0.85 * bump(x, 0.24, 0.045) - 0.7 * bump(x, 0.38, 0.05) - 0.3 * bump(x, 0.6, 0.08);
  const beats = range(36).flatMap((beat) => {
    const isOdd = [5, 13, 18, 27, 32].includes(beat);
    const length = Math.round(isOdd ? 92 + 18 * random() : 78 + 8 * random());
    const height = 0.9 + 0.2 * random();
    return range(length).map((i) => height * (isOdd ? odd : ordinary)(i / length));
  });
  const ecg = beats.map((value, i) => value + 0.07 * Math.sin(i / 130) + 0.012 * noise());
  return toCsv(10, { ecg });
}

/** Two hours of a kiln every 5 s. Three readings follow the gas flow, and one follows nothing. */
export function kiln(): string {
  const noise = seededNormal(21);
  const [rows, lead] = [1_440, 40];
  const wander = (): number[] => smoothed(smoothed(range(rows + lead).map(noise), 0.12), 0.3);
  const gas = wander();
  const follow = (delay: number, level: number, gain: number, blur: number): number[] => {
    const own = wander();
    return range(lead, lead + rows).map(
      (row) => level + gain * (gas[row - delay] + blur * own[row] + 0.015 * noise()),
    );
  };
  return toCsv(5_000, {
    temperature: follow(18, 840, 55, 0.3),
    gas_flow: follow(0, 12, 6, 0),
    oxygen: follow(7, 6, -3, 0.45),
    pressure: follow(2, 101, 2, 0.9),
    feed_rate: wander()
      .slice(lead)
      .map((value) => 30 + 4 * value),
  });
}

/** Six batches of a reactor, once a minute. Each heats, holds and cools at a pace of its own. */
export function batches(): string {
  const noise = seededNormal(31);
  const batch = ([length, heated, held]: readonly number[]): number[] => {
    const corners = [
      [0, 22],
      [0.06, 22],
      [heated, 64],
      [held, 64],
      [held + 0.07, 88],
      [held + 0.17, 88],
      [0.92, 22],
      [1, 22],
    ] as const;
    return range(length).map((i) => through(corners, i / length));
  };
  const recipes = [
    [180, 0.22, 0.45],
    [240, 0.17, 0.58],
    [180, 0.25, 0.46],
    [210, 0.3, 0.5],
    [180, 0.2, 0.44],
    [210, 0.22, 0.55],
  ];
  const temperature = smoothed(recipes.flatMap(batch), 0.35).map((value) => value + 0.35 * noise());
  return toCsv(60_000, { temperature });
}

/** A press's force at 50 Hz. Most strokes come back with a lurch; four are clean. */
export function press(): string {
  const [random, noise] = [seededRandom(41), seededNormal(42)];
  const strokes = range(20).flatMap((stroke) => {
    const lurch = [3, 8, 12, 17].includes(stroke) ? 0 : 0.45 + 0.35 * random();
    const height = 36 + 8 * random();
    return range(60).map(
      (i) => height * (bump(i, 30, 6) + lurch * bump(i, 45, 2.6)) + 0.4 * noise(),
    );
  });
  return toCsv(20, { force: strokes });
}
