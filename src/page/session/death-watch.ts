// A tab leaves a mark while it is busy, and takes it away when it is done or is closed. A mark whose
// tab is gone shows a death. Marks are in `localStorage`, which is written before the work starts.
import { newKey } from '../saved/store/records';
import type { TabStorage } from '../saved/store/tab-storage';
import { isBusy } from '../state/state';
import type { Workbench } from '../state/workbench';
import { linkKey, type Origin } from './origin';

const PREFIX = 'warpline.working.';

/** A link can be opened again in any tab, and under another record. */
function markOf({ id, fragment }: Origin): string {
  return linkKey(fragment) ?? id;
}

export class DeathWatch {
  private readonly ownKey = PREFIX + newKey();

  constructor(
    workbench: Workbench,
    private readonly storage: TabStorage,
    origin: () => Origin,
  ) {
    let marked: string | undefined;
    let isLeaving = false;
    const update = (): void => {
      const isWorking =
        isBusy(workbench.state) || workbench.engine.activity.getState().requests > 0;
      const mark = isWorking && !isLeaving ? markOf(origin()) : undefined;
      if (mark !== marked) storage.shared.set(this.ownKey, mark);
      marked = mark;
    };
    storage.tabs.hold(this.ownKey);
    workbench.store.subscribe(update);
    workbench.engine.activity.subscribe(update);
    // A reload or a close says goodbye. A tab that dies cannot.
    storage.tabs.onLeaving((is) => {
      isLeaving = is;
      update();
    });
    update();
  }

  /** The marks of the tabs that died in the middle of this workspace. */
  async deathsAt(origin: Origin): Promise<string[]> {
    const { shared, tabs } = this.storage;
    const isOfOrigin = (key: string): boolean => shared.get(key) === markOf(origin);
    const keys = shared.keys(PREFIX).filter((key) => key !== this.ownKey && isOfOrigin(key));
    const areAlive = await Promise.all(keys.map(tabs.isHeld));
    // Looked up again, since a tab may have closed in good order meanwhile.
    return keys.filter((key, index) => !areAlive[index] && isOfOrigin(key));
  }
}
