import { InputError } from '../base/errors';
import type { Failure } from './protocol';

/** A failure, thrown. */
export class EngineError extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
    this.name = 'EngineError';
  }
}

/** Engines word this variously, and Firefox throws a bare string. */
const OUT_OF_MEMORY =
  /allocat|out of memory|memory size|Memory\.grow|grow memory|array (buffer )?length/i;

export function toFailure(error: unknown): Failure {
  if (error instanceof EngineError) return error.failure;
  if (error instanceof InputError) {
    return { kind: 'input', message: error.message, span: error.span };
  }
  const cause = error instanceof Error ? error.message : String(error);
  if (OUT_OF_MEMORY.test(cause)) {
    return {
      kind: 'memory',
      message: 'Warpline ran out of memory. Close a table, or use a step or a time range.',
    };
  }
  return {
    kind: 'fault',
    message: `Warpline hit a fault of its own (${cause}).`,
  };
}
