// Links name these samples instead of carrying them, so their values must never change.
import { range } from 'd3-array';
import { seededNormal, seededRandom } from '../../core/base/random';
import { bump, smoothed, through, toCsv } from './curves';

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

/**
 * Two days of a pump, once a minute. It clogs six times, each at a pace of its own, and its current
 * then rises. Three times a valve makes the same dent in the flow, but the current falls.
 */
export function pump(): string {
  const noise = seededNormal(51);
  const rows = 2_880;
  const wander = (): number[] => smoothed([0, ...range(rows - 1).map(noise)], 0.02);
  const [flow, current, temperature] = [wander(), wander(), wander()];
  const events = [
    [200, 70, 1],
    [520, 75, -1],
    [800, 45, 1],
    [1_090, 120, 1],
    [1_420, 65, -1],
    [1_700, 80, 1],
    [2_010, 55, 1],
    [2_290, 90, -1],
    [2_580, 100, 1],
  ];
  for (const [start, length, load] of events) {
    for (const row of range(length)) {
      const x = row / length;
      flow[start + row] +=
        0.7 * bump(x, 0.74, 0.05) - 1.4 * bump(x, 0.48, 0.12) - 0.5 * bump(x, 0.2, 0.05);
      current[start + row] += load * (bump(x, 0.35, 0.12) + 0.7 * bump(x, 0.66, 0.06));
    }
  }
  return toCsv(60_000, {
    flow: flow.map((value) => 42 + 8 * value + 0.25 * noise()),
    current: current.map((value) => 18 + 4 * value + 0.1 * noise()),
    temperature: smoothed(current, 0.03).map((value, row) => 55 + 6 * value + 3 * temperature[row]),
  });
}

/** Eight weeks of an office's power, every half hour. On the 31st night the chiller stays on. */
export function office(): string {
  const noise = seededNormal(61);
  const weather = smoothed([0, ...range(56 * 48 - 1).map(noise)], 0.03);
  const power = weather.map((warmth, row) => {
    const hours = 8 + row / 2;
    const [day, hour] = [Math.floor(hours / 24), hours % 24];
    const people = (day % 7 < 5 ? 1 : 0.2) * (bump(hour, 10.5, 2.2) + 0.9 * bump(hour, 15, 2));
    const chiller = hours > 30 * 24 + 18 && hours < 31 * 24 + 6 ? 45 : 0;
    return 40 + (90 + 30 * warmth) * people + chiller + 2 * noise();
  });
  return toCsv(1_800_000, { power });
}

/** A day of a tank's level, every 30 s. It wanders, and a rinse of half an hour is hidden in it. */
export function tank(): string {
  const noise = seededNormal(71);
  const level = smoothed([0, ...range(2_879).map(noise)], 0.01).map((value) => 60 + 60 * value);
  const rinse = [
    [0, 0],
    [0.15, -9],
    [0.3, -9],
    [0.4, 4],
    [0.55, -5],
    [0.7, 6],
    [0.85, 6],
    [1, 0],
  ] as const;
  for (const start of [310, 905, 1_380, 2_050, 2_560]) {
    for (const row of range(60)) level[start + row] += 2.4 * through(rinse, row / 60);
  }
  return toCsv(30_000, { level });
}
