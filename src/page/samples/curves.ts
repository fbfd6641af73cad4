type Columns = Readonly<Record<string, readonly number[]>>;

const START = Date.UTC(2025, 2, 3, 8);

export function toCsv(stepMilliseconds: number, columns: Columns): string {
  const series = Object.values(columns);
  const rows = series[0].map((_, row) => {
    const time = new Date(START + row * stepMilliseconds).toISOString();
    return [time, ...series.map((values) => values[row].toFixed(3))].join(',');
  });
  return [['time', ...Object.keys(columns)].join(','), ...rows].join('\n');
}

export function bump(x: number, centre: number, width: number): number {
  return Math.exp(-(((x - centre) / width) ** 2) / 2);
}

/** Straight lines through [position, value] corners, from position 0 to 1. */
export function through(corners: readonly (readonly [number, number])[], x: number): number {
  const next = corners.findIndex(([position]) => position > x);
  const [[x0, y0], [x1, y1]] = [corners[next - 1], corners[next]];
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}

/** A first-order lag: each value moves this part of the way to its input. */
export function smoothed(values: readonly number[], pace: number): number[] {
  let level = values[0];
  return values.map((value) => (level += pace * (value - level)));
}
