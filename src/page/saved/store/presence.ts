// Tells whether a living tab holds a name. The browser lets a tab's locks go however it ends.

/** A tab that has just been reloaded, or has just died, may hold its lock for a moment more. */
const PATIENCE_MS = 300;

/** Pages served over plain HTTP have no locks. There, a tab answers when its name is called. */
function answerCalls(name: string): () => void {
  const channel = new BroadcastChannel(name);
  channel.onmessage = ({ data }) => data === 'call' && channel.postMessage('here');
  return () => channel.close();
}

async function call(name: string): Promise<boolean> {
  const channel = new BroadcastChannel(name);
  const isAnswered = await new Promise<boolean>((resolve) => {
    channel.onmessage = ({ data }) => data === 'here' && resolve(true);
    channel.postMessage('call');
    setTimeout(resolve, 2 * PATIENCE_MS, false);
  });
  channel.close();
  return isAnswered;
}

function fullName(name: string): string {
  return `warpline.${name}`;
}

/** Holds a name until the returned function is called. */
export function hold(name: string): () => void {
  if (!navigator.locks) return answerCalls(fullName(name));
  let release = (): void => undefined;
  const released = new Promise<void>((resolve) => (release = resolve));
  // It is refused only where the store is too, and then there is no saved work to guard.
  navigator.locks.request(fullName(name), { mode: 'shared' }, () => released).catch(release);
  return release;
}

export async function isHeld(name: string): Promise<boolean> {
  if (!navigator.locks) return call(fullName(name));
  const isListed = async (): Promise<boolean> => {
    const { held } = await navigator.locks.query().catch((): LockManagerSnapshot => ({}));
    return held?.some((lock) => lock.name === fullName(name)) ?? false;
  };
  if (!(await isListed())) return false;
  await new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  return isListed();
}
