import type { Link } from '../../core/functions/common/links';
import type { Raster } from '../../core/functions/common/scatter';
import type { Interval } from '../../core/series/interval';

/** A series' place in the palette, or a role. The theme turns it into a colour. */
export type Tone = number | 'accent' | 'ink' | 'muted' | 'warning';

export interface Tick {
  readonly value: number;
  readonly label: string;
}

export interface Scale extends Interval {
  readonly name: string;
  /** The colour of the one series that is read against it. */
  readonly tone?: Tone;
  ticks(pixels: number): readonly Tick[];
  format(value: number): string;
}

export interface Coordinates {
  readonly xs: ArrayLike<number>;
  readonly ys: ArrayLike<number>;
}

interface Drawn {
  readonly tone: Tone;
  /** Its entry in the legend. */
  readonly name?: string;
}

export interface LineLayer extends Drawn {
  readonly kind: 'line';
  readonly trace: Coordinates & { readonly gaps?: readonly number[] };
  readonly side?: 'right';
  /** For a line that is read against neither axis. */
  readonly scale?: Scale;
  readonly weight?: 'faint' | 'bold' | 'dashed';
}

export interface DotsLayer extends Drawn, Coordinates {
  readonly kind: 'dots';
}

/** Highlights of stretches of the horizontal axis. The first labels win where room is short. */
export interface BandsLayer extends Drawn {
  readonly kind: 'bands';
  readonly bands: readonly (Interval & { readonly label?: string })[];
  /** They dim what lies under them, instead of marking it. */
  readonly isVeil?: boolean;
}

/** A stretch of the vertical axis, or a dashed line where it has no height. */
export interface LevelLayer extends Drawn, Interval {
  readonly kind: 'level';
}

/** From points on the left axis to points on the right one. */
export interface LinksLayer extends Drawn {
  readonly kind: 'links';
  readonly links: readonly Link[];
}

export type Ramp = 'strength' | 'shade' | 'signed';

export interface RasterLayer {
  readonly kind: 'raster';
  readonly raster: Raster;
  readonly x: Interval;
  readonly y: Interval;
  readonly ramp: Ramp;
  /** Where a cell's value lies on the ramp, from 0 to 1. */
  position(value: number): number;
  /** The words for the ramp's two ends. */
  readonly ends: readonly [string, string];
}

export interface Label {
  readonly x: number;
  readonly y: number;
  readonly text: string;
  /** A point with its text beside it, or text centred on a light or a dark cell. */
  readonly style: 'point' | 'plain' | 'reversed';
}

export interface LabelsLayer {
  readonly kind: 'labels';
  readonly labels: readonly Label[];
}

export type Layer =
  LineLayer | DotsLayer | BandsLayer | LevelLayer | LinksLayer | RasterLayer | LabelsLayer;

/** The room around the plotting area, in pixels. */
export interface Margins {
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly left: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A chart, free of any size or theme, so that the page and an export draw the same thing. */
export interface PlotSpec {
  /** What the chart shows, in words. */
  readonly description: string;
  /** Heads an exported figure in place of the sentence, where the chart shows something else. */
  readonly title?: string;
  readonly x: Scale;
  readonly y: Scale;
  readonly right?: Scale;
  readonly layers: readonly Layer[];
  /** For a chart above another with the same horizontal axis. */
  readonly hidesX?: boolean;
  readonly margins?: Partial<Margins>;
}

export function marginsOf({ hidesX, right, margins }: PlotSpec): Margins {
  return { top: 6, right: right ? 54 : 18, bottom: hidesX ? 6 : 38, left: 54, ...margins };
}

/** Whether a chart has ticks at its foot for gaps, which its legend must then explain. */
export function hasGapMarks({ layers }: PlotSpec): boolean {
  return layers.some((layer) => layer.kind === 'line' && !layer.weight && layer.trace.gaps?.length);
}

export function scaleOfLine({ y, right }: PlotSpec, { scale, side }: LineLayer): Scale {
  return scale ?? ((side === 'right' && right) || y);
}

/** Where a value lies on a scale, from 0 to 1. */
export function fractionOf({ from, to }: Interval, value: number): number {
  return (value - from) / (to - from);
}

/** The same for many values: scales are objects of so many kinds that reading their ends is slow. */
export function fractionsOf({ from, to }: Interval): (value: number) => number {
  return (value) => (value - from) / (to - from);
}

export function valueAt({ from, to }: Interval, fraction: number): number {
  return from + fraction * (to - from);
}
