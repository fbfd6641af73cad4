import { expose } from 'comlink';
import { Engine } from '../../core/engine/engine';
import { browserPool } from './browser-pool';

export class WorkerEngine extends Engine {
  /** Holds a lock for as long as the worker lives, which is how the page learns of its death. */
  holdLock(name: string): Promise<void> {
    return new Promise((held) => {
      void navigator.locks.request(name, () => {
        held();
        return new Promise(() => undefined);
      });
    });
  }
}

expose(new WorkerEngine(browserPool()));
