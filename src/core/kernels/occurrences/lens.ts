import { centre } from './outline';

/** Each bin less these multiples of the two bins before it. Zeros leave an outline as it is. */
export type Filter = readonly [number, number];

export const NO_FILTER: Filter = [0, 0];

/** One series' pattern, as a filter shows it. */
export interface Template {
  readonly filter: Filter;
  /** Of mean 0 and length 1. */
  readonly shape: Float64Array;
  /** The length that it had. */
  readonly swing: number;
}

/** Squared swings, where the pattern's is 1. */
export interface Noise {
  /** Of a median stretch of the series. */
  readonly ordinary: number;
  /** Of the part of it that is white noise. */
  readonly white: number;
}

/** A way of looking at all the series, with what their backgrounds look like that way. */
export interface Lens {
  readonly templates: readonly Template[];
  readonly noises: readonly Noise[];
  /** A correlation that chance does not reach anywhere in the series. */
  readonly sure: number;
}

export interface Likeness {
  readonly correlation: number;
  /** As a multiple of the pattern's. */
  readonly swing: number;
}

/** The bins that a filter uses up. */
export function leadOf(filter: Filter): number {
  return filter[0] === 0 && filter[1] === 0 ? 0 : 2;
}

function filteredAt(outline: Float64Array, bin: number, a: number, b: number): number {
  return outline[bin] - a * outline[bin - 1] - b * outline[bin - 2];
}

export function templateOf(outline: Float64Array, filter: Filter): Template {
  const lead = leadOf(filter);
  const shape = outline
    .subarray(lead)
    .map((value, bin) => (lead ? filteredAt(outline, bin + lead, ...filter) : value));
  const swing = Math.sqrt(centre(shape));
  return { filter, shape: shape.map((value) => value / swing), swing };
}

/** A constant outline has a correlation of 0. */
export function compare(outline: Float64Array, template: Template): Likeness {
  const { filter, shape } = template;
  const lead = leadOf(filter);
  let sum = 0;
  let squares = 0;
  let products = 0;
  for (let bin = lead; bin < outline.length; bin++) {
    const value = lead ? filteredAt(outline, bin, filter[0], filter[1]) : outline[bin] - outline[0];
    sum += value;
    squares += value * value;
    products += value * shape[bin - lead];
  }
  const swing = Math.sqrt(Math.max(0, squares - (sum * sum) / shape.length));
  return { correlation: swing > 0 ? products / swing : 0, swing: swing / template.swing };
}

export const LEAST_WEIGHT = 0.4;

/**
 * A correlation, marked down where the swing is less than the pattern's or far more, unless it is
 * sure. Chance finds the shape in a ripple much more often than at its full size.
 */
export function weighed({ correlation, swing }: Likeness, sure: number): number {
  if (correlation >= sure) return correlation;
  return correlation * Math.max(LEAST_WEIGHT, Math.min(1, 0.9 * swing, 2 / swing));
}
