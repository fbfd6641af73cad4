import { useSyncExternalStore } from 'react';
import { remembered } from '../../core/base/remembered';
import type { Ramp, Tone } from './spec';

export interface ChartTheme {
  /** After Okabe and Ito, whose colours stay apart in colour blindness. */
  readonly series: readonly string[];
  readonly accent: string;
  readonly ink: string;
  readonly muted: string;
  readonly warning: string;
  readonly grid: string;
  readonly surface: string;
  readonly ramps: Readonly<Record<Ramp, readonly string[]>>;
}

export const FONT = "'Inter Variable', system-ui, sans-serif";

export const LIGHT: ChartTheme = {
  series: ['#0072b2', '#d55e00', '#009e73', '#c4689b', '#3d9fd6', '#b88400'],
  accent: '#6343e0',
  ink: '#1b1d24',
  muted: '#636977',
  warning: '#c48a00',
  grid: '#e9ebf0',
  surface: '#ffffff',
  ramps: {
    strength: ['#f6f4fe', '#c7bbf7', '#7b5fe8', '#2f1a8a'],
    shade: ['#ffffff', '#c9ced9', '#747c8f'],
    signed: ['#b34700', '#f0b184', '#f5f5f7', '#8cc0e0', '#005a8f'],
  },
};

const DARK: ChartTheme = {
  series: ['#56b4e9', '#f28e45', '#35c79c', '#e08fbc', '#8ea2ff', '#e3c94f'],
  accent: '#a794ff',
  ink: '#e9eaf0',
  muted: '#9aa0b0',
  warning: '#e8b339',
  grid: '#262933',
  surface: '#14161c',
  ramps: {
    strength: ['#1a1a27', '#3f3391', '#8c74f5', '#e6e0ff'],
    shade: ['#14161c', '#3b4150', '#868ea1'],
    signed: ['#ffab6b', '#8f4d1c', '#22252e', '#24658c', '#86cdf5'],
  },
};

/** Every legend asks at every render, and a query costs more than the rest of it. */
const queries = new Map<string, MediaQueryList>();
const PREFERS_DARK = '(prefers-color-scheme: dark)';

function prefersDark(): MediaQueryList {
  return remembered(queries, PREFERS_DARK, () => matchMedia(PREFERS_DARK));
}

function subscribe(onChange: () => void): () => void {
  prefersDark().addEventListener('change', onChange);
  return () => prefersDark().removeEventListener('change', onChange);
}

export function useChartTheme(): ChartTheme {
  return useSyncExternalStore(subscribe, () => (prefersDark().matches ? DARK : LIGHT));
}

export function colorOfTone(theme: ChartTheme, tone: Tone): string {
  return typeof tone === 'number' ? theme.series[tone % theme.series.length] : theme[tone];
}
