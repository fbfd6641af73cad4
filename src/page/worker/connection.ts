import { proxy, wrap, type Remote } from 'comlink';
import type { ProgressListener } from '../../core/engine/protocol';
import { BRIDGE } from '../../core/remote/access/bridge-name';
import type { WorkerEngine } from './worker';

/** A worker that stops sends no event, but the browser then frees the locks that it held. */
async function watchLock(engine: Remote<WorkerEngine>, onDeath: () => void): Promise<void> {
  const name = `warpline-worker-${crypto.randomUUID()}`;
  // Tried here first: where locks are blocked, the worker's own request would fail unheard.
  await navigator.locks.request(name, () => undefined);
  await engine.holdLock(name);
  await navigator.locks.request(name, onDeath);
}

/** Whether the page's address has the token of a command that reads from IoTDB. */
export function hasBridge(): boolean {
  return new URLSearchParams(location.search).has(BRIDGE);
}

/** Starts a worker. `onDeath` is called once, if it fails or stops. */
export function connect(onProgress: ProgressListener, onDeath: () => void): Remote<WorkerEngine> {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  const engine = wrap<WorkerEngine>(worker);
  let isDead = false;
  function die(): void {
    if (isDead) return;
    isDead = true;
    worker.terminate();
    onDeath();
  }
  worker.addEventListener('error', die);
  void engine.listen(proxy(onProgress));
  if (hasBridge()) void engine.useBridge(location.href);
  // Without locks (plain HTTP, blocked storage), only the error event is left to tell.
  watchLock(engine, die).catch(() => undefined);
  return engine;
}
