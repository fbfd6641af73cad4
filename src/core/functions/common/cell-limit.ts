import { InputError } from '../../base/errors';
import { formatCount } from '../../base/format';
import { LIMITS } from '../../base/limits';

export function checkCells(cells: number, remedy: string): void {
  if (cells <= LIMITS.cells) return;
  const billions = (count: number): string => `${formatCount(Math.ceil(count / 1e9))} billion`;
  throw new InputError(
    `This takes ${billions(cells)} cells of dynamic programming, and the limit is ` +
      `${billions(LIMITS.cells)}. Use ${remedy}, a step or a time range.`,
  );
}
