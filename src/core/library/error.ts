import { toFailure } from '../engine/failure';
import { DatabaseError } from '../remote/access/database';

export type ErrorCode = 'file' | 'query' | 'server' | 'cancelled' | 'closed' | 'memory' | 'fault';

/** All that the library throws. Its message names the cause and the way out. */
export class WarplineError extends Error {
  override readonly name = 'WarplineError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    /** The part of the query's text that is at fault. */
    readonly span?: { readonly start: number; readonly end: number },
  ) {
    super(message);
  }
}

/** Runs a task, and throws what goes wrong as a WarplineError. `blame` is the code for bad input. */
export async function guarded<T>(blame: ErrorCode, task: () => Promise<T>): Promise<T> {
  try {
    return await task();
  } catch (error) {
    if (error instanceof WarplineError) throw error;
    if (error instanceof DatabaseError) throw new WarplineError('server', error.message);
    const { kind, message, span } = toFailure(error);
    const code = kind === 'input' ? blame : kind === 'worker' ? 'fault' : kind;
    throw Object.assign(
      new WarplineError(code, message, span),
      code === 'fault' && { cause: error },
    );
  }
}
