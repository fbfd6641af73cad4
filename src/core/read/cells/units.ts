/** How to read the suffixes of one series. A suffix without a factor makes its cell text. */
export interface UnitPlan {
  readonly unit: string;
  readonly factors: ReadonlyMap<string, number>;
  readonly reading: 'plain' | 'kelvin' | 'magnitudes' | 'converted';
}

export interface UnitEvidence {
  readonly suffixes: ReadonlyMap<string, number>;
  /** Numbers without a suffix. */
  readonly bare: number;
  readonly currency: string;
}

function table(factors: Record<string, number>): Map<string, number> {
  return new Map(Object.entries(factors));
}

const MAGNITUDES = table({
  ...{ k: 1e3, K: 1e3, m: 1e6, M: 1e6, Mil: 1e6, Mio: 1e6, B: 1e9, bn: 1e9, Bil: 1e9, G: 1e9 },
  ...{ T: 1e12, 万: 1e4, 亿: 1e8, 億: 1e8 },
});
/** Alone, these are as likely metres, bytes, gauss or tesla. */
const ALSO_UNITS = ['m', 'B', 'G', 'T'];

const PREFIXES = table({
  ...{ '': 1, p: 1e-12, n: 1e-9, µ: 1e-6, μ: 1e-6, u: 1e-6, m: 1e-3, c: 1e-2, h: 1e2, k: 1e3 },
  ...{ K: 1e3, M: 1e6, G: 1e9, T: 1e12, Ki: 2 ** 10, Mi: 2 ** 20, Gi: 2 ** 30, Ti: 2 ** 40 },
});

const TIME_UNITS: readonly (readonly [name: RegExp, seconds: number])[] = [
  [/^(ns|nanos(ec(ond)?s?)?)$/, 1e-9],
  [/^([uµμ]s(ec)?|micros(ec(ond)?s?)?)$/, 1e-6],
  [/^(ms(ecs?)?|millis(ec(ond)?s?)?|毫秒)$/, 1e-3],
  [/^(s|secs?|seconds?|sek(unden?)?|秒)$/, 1],
  [/^(mins?|minute[sn]?|分钟?)$/, 60],
  [/^(h|hrs?|hours?|stunden?|小时)$/, 3600],
  [/^(d|days?)$/, 86_400],
  [/^weeks?$/, 604_800],
];

const LONGEST_UNIT = 24;
/** A name with its unit, such as `Load (%)`. */
const NAME_AND_UNIT = /(\p{L}{3}.*|\p{sc=Han})[ _([（][%°℃\p{Sc}]/u;
const UNIT_SYMBOL =
  /[%‰°℃℉\p{Sc}]|^[pnµμumchkMG]?(s|m|g|l|L|V|A|W|Wh|VA|var|J|N|Nm|Pa|bar|Hz|Ω|K|i?B|m[23²³])(\/|$)/u;
const UNIT_WORD =
  /^(deg.*|volts?|amps?|ampere|watts?|ohms?|meters?|metres?|celsius|kelvin|percent|rpm|pp[mb]|psi[ag]?|db[am]?|lux|mph|kts?|knots|ft|in|mb|rad|counts?|units?|unitless|[cf-]|ts|rn|yr|mo|dy|mn|utc|[ymdhs]{2,4}([-/:. ][ymdhs]{2,4})+)$/i;

export function secondsIn(unit: string): number | null {
  const lowerCase = unit.toLowerCase();
  return TIME_UNITS.find(([name]) => name.test(lowerCase))?.[1] ?? null;
}

export function isUnit(text: string): boolean {
  if (text.length > LONGEST_UNIT || NAME_AND_UNIT.test(text)) return false;
  return UNIT_SYMBOL.test(text) || UNIT_WORD.test(text) || secondsIn(text) !== null;
}

function factorsOf(
  suffixes: readonly string[],
  factorOf: (suffix: string) => number | null | undefined,
): Map<string, number> | null {
  const factors = new Map(suffixes.map((suffix) => [suffix, factorOf(suffix) ?? NaN]));
  return [...factors.values()].some(Number.isNaN) ? null : factors;
}

/** `950 W` beside `1.2 kW`, or `800 ms` beside `2 min`. */
function convertToOneUnit(suffixes: readonly string[]): UnitPlan | null {
  const seconds = factorsOf(suffixes, secondsIn);
  if (seconds) return { unit: 's', factors: seconds, reading: 'converted' };
  for (const unit of [2, 1, 0].map((cut) => suffixes[0].slice(cut)).filter(Boolean)) {
    const factors = factorsOf(suffixes, (suffix) =>
      suffix.endsWith(unit) ? PREFIXES.get(suffix.slice(0, -unit.length)) : null,
    );
    if (factors) return { unit, factors, reading: 'converted' };
  }
  return null;
}

export function planUnits(evidence: UnitEvidence, kMeansThousand: boolean | undefined): UnitPlan {
  const { bare, currency } = evidence;
  const ranked = [...evidence.suffixes].sort((a, b) => b[1] - a[1]);
  const unitless: UnitPlan = { unit: currency, factors: new Map(), reading: 'plain' };
  if (ranked.length === 0) return unitless;
  const suffixes = ranked.map(([suffix]) => suffix);
  const [commonest, count] = ranked[0];
  const asUnit: UnitPlan = {
    unit: commonest,
    factors: new Map([[commonest, 1]]),
    reading: 'plain',
  };

  const isAlone = suffixes.length === 1 && currency === '';
  if (isAlone && commonest === 'K' && !(kMeansThousand ?? bare > 0)) {
    return { ...asUnit, reading: 'kelvin' };
  }
  const magnitudes = factorsOf(suffixes, (suffix) => MAGNITUDES.get(suffix));
  if (magnitudes && !(isAlone && ALSO_UNITS.includes(commonest))) {
    return { unit: currency, factors: magnitudes, reading: 'magnitudes' };
  }
  const converted = suffixes.length > 1 ? convertToOneUnit(suffixes) : null;
  return converted ?? (count >= bare || UNIT_SYMBOL.test(commonest) ? asUnit : unitless);
}
