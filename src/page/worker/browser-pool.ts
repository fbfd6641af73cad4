import { Pool } from '../../core/pool/pool';

export function browserPool(): Pool {
  return new Pool(navigator.hardwareConcurrency || 1, (onDelivery, onFault) => {
    const worker = new Worker(new URL('./pool-thread.ts', import.meta.url), { type: 'module' });
    worker.addEventListener('message', ({ data }) => onDelivery(data));
    worker.addEventListener('error', (event) => {
      // Left alone, it would reach the page as the death of the engine's worker.
      event.preventDefault();
      onFault();
    });
    return worker;
  });
}
