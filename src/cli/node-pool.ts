import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { Pool } from '../core/pool/pool';

/** `script` is the built pool-thread.ts. */
export function nodePool(script: URL): Pool {
  return new Pool(availableParallelism(), (onDelivery, onFault) => {
    // The flags of the caller's process, such as --eval or --inspect, are not meant for a thread.
    const worker = new Worker(script, { execArgv: [] });
    worker.on('message', onDelivery).on('error', onFault).unref();
    return worker;
  });
}
