import { use, type Context } from 'react';

/** For contexts that have no default: `App` provides them all. */
export function useProvided<T>(context: Context<T | null>): T {
  const value = use(context);
  if (value === null) throw new Error('a component was drawn outside the app');
  return value;
}
