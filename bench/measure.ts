/** One line of the report. A target is a bound on `value`; nothing fails on it. */
export interface Figure {
  readonly name: string;
  readonly value: number;
  readonly unit: '×' | 'ms' | 'MB';
  readonly target?: { readonly atLeast: number } | { readonly atMost: number };
  /** The raw measurements behind the value. */
  readonly detail?: string;
}

/** The least time of several runs, in milliseconds: other load only ever adds to a time. */
export async function bestTime(runs: number, work: () => unknown): Promise<number> {
  let best = Infinity;
  for (let run = 0; run < runs; run++) {
    globalThis.gc?.();
    const start = performance.now();
    await work();
    best = Math.min(best, performance.now() - start);
  }
  return best;
}

/** The best time of each. They take turns, so that a busy spell of the machine falls on all alike. */
export async function bestTimes(runs: number, works: (() => unknown)[]): Promise<number[]> {
  const best = works.map(() => Infinity);
  for (let run = 0; run < runs; run++) {
    for (const [at, work] of works.entries())
      best[at] = Math.min(best[at], await bestTime(1, work));
  }
  return best;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function speedUp(name: string, baseline: number, ours: number, atLeast: number): Figure {
  const detail = `${ours.toFixed(0)} ms against ${baseline.toFixed(0)} ms`;
  return { name, value: baseline / ours, unit: '×', target: { atLeast }, detail };
}

export function slowDown(name: string, baseline: number, ours: number, atMost: number): Figure {
  return { ...speedUp(name, baseline, ours, 0), value: ours / baseline, target: { atMost } };
}

function describeTarget({ target, value, unit }: Figure): string {
  if (!target) return '';
  const met = 'atLeast' in target ? value >= target.atLeast : value <= target.atMost;
  const bound = 'atLeast' in target ? `≥ ${target.atLeast}` : `≤ ${target.atMost}`;
  return `${bound} ${unit}${met ? '' : ', missed'}`;
}

export function report(figure: Figure): void {
  const value = `${Number(figure.value.toPrecision(3))} ${figure.unit}`;
  console.log(`| ${figure.name} | ${value} | ${describeTarget(figure)} | ${figure.detail ?? ''} |`);
}
