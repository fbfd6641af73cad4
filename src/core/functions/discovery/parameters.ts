import type { NumberParameter, SwitchParameter } from '../../query/parameters';

export const WINDOW: NumberParameter = {
  name: 'window',
  label: 'Window',
  help: 'How long a stretch is, in points or as a duration. Left empty, it is one cycle.',
  origin: 'ours',
  type: 'whole',
  countsPoints: true,
  least: 3,
  default: 'auto',
  sliderMost: ({ lengths: [length] }) => Math.min(2_000, length / 4),
};

export const FINDS: NumberParameter = {
  name: 'k',
  label: 'How many',
  help: 'They are listed best first, and share no point.',
  origin: 'ours',
  type: 'whole',
  least: 1,
  default: 3,
  sliderMost: () => 12,
};

export const BY_SHAPE: SwitchParameter = {
  name: 'normalize',
  label: 'Shape only',
  help: 'On, level and scale do not count. Off, stretches are compared by their values.',
  origin: 'ours',
  type: 'switch',
  default: false,
};

/** A pair of windows takes about as long as three cells of a warping matrix. */
export function profileCells([length]: readonly number[]): number {
  return (3 * length ** 2) / 2;
}
