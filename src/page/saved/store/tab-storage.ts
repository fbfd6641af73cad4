import { Database } from './database';
import { DATABASE_NAME } from './database-name';
import { hold, isHeld } from './presence';

/** Short texts that are written at once. Where site data is blocked, it keeps nothing. */
export interface Notes {
  get(key: string): string | undefined;
  set(key: string, text: string | undefined): void;
  keys(prefix: string): string[];
}

interface Tabs {
  /** Holds a name until the returned function is called, or the tab ends. */
  hold(name: string): () => void;
  isHeld(name: string): Promise<boolean>;
  tellOfForgetting(): void;
  onForgetting(listener: () => void): void;
  /** A tab that has left may come back, from the browser's cache of pages. */
  onLeaving(listener: (isLeaving: boolean) => void): void;
}

/** What one tab can keep, and what it knows of the others. */
export interface TabStorage {
  readonly database: Database;
  /** For this tab alone, across reloads. */
  readonly own: Notes;
  readonly shared: Notes;
  readonly tabs: Tabs;
}

/** Merely naming `localStorage` or `sessionStorage` throws where site data is blocked. */
function notesIn(area: () => Storage): Notes {
  function unlessBlocked<T>(access: (storage: Storage) => T): T | undefined {
    try {
      return access(area());
    } catch {
      return undefined;
    }
  }
  return {
    get: (key) => unlessBlocked((storage) => storage.getItem(key)) ?? undefined,
    set: (key, text) =>
      unlessBlocked((storage) =>
        text === undefined ? storage.removeItem(key) : storage.setItem(key, text),
      ),
    keys: (prefix) => unlessBlocked(Object.keys)?.filter((key) => key.startsWith(prefix)) ?? [],
  };
}

export function browserStorage(): TabStorage {
  const forgetting = new BroadcastChannel('warpline.forget');
  return {
    database: new Database(DATABASE_NAME),
    own: notesIn(() => sessionStorage),
    shared: notesIn(() => localStorage),
    tabs: {
      hold,
      isHeld,
      tellOfForgetting: () => forgetting.postMessage('forget'),
      onForgetting: (listener) => forgetting.addEventListener('message', listener),
      onLeaving(listener) {
        addEventListener('pagehide', () => listener(true));
        addEventListener('pageshow', () => listener(false));
      },
    },
  };
}
