import { InputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { describeWait } from '../../series/duration';

/** About what one core does. The limit itself is a count, so that it is the same everywhere. */
const CELLS_PER_SECOND = 1.3e9;

export function checkCells(cells: number, remedy: string): void {
  if (cells <= LIMITS.cells) return;
  const wait = (count: number): string => describeWait(count / CELLS_PER_SECOND);
  throw new InputError(
    `This is more work than the limit allows: about ${wait(cells)} against ${wait(LIMITS.cells)}. ` +
      `Use ${remedy}, a step or a time range.`,
  );
}
