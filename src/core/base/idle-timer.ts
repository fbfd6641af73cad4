export type Timer = ReturnType<typeof setTimeout>;

/** A timer for tidying up. Unlike a plain one, it does not keep Node alive. */
export function setIdleTimer(tidy: () => unknown, ms: number): Timer {
  const timer = setTimeout(tidy, ms);
  Object(timer).unref?.();
  return timer;
}
