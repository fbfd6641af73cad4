import { deleteDB, openDB, type DBSchema, type IDBPDatabase, type IDBPObjectStore } from 'idb';

interface Schema extends DBSchema {
  work: { key: string; value: unknown };
  files: { key: string; value: unknown };
}

type StoreName = 'work' | 'files';

export type Stores = {
  readonly [Name in StoreName]: IDBPObjectStore<Schema, StoreName[], Name, 'readwrite'>;
};

const DATABASE_VERSION = 1;
/** A store that another program holds up never answers at all. */
const PATIENCE_MS = 5_000;

function inTime<T>(request: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('the store did not answer')), PATIENCE_MS);
    request.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** An IndexedDB database. It is made by the first change, and again if the browser clears it. */
export class Database {
  private connection: Promise<IDBPDatabase<Schema>> | null = null;

  constructor(readonly name: string) {}

  /** One transaction over both stores: all of it happens or none, and no other tab comes between. */
  async change<T>(task: (stores: Stores) => Promise<T>): Promise<T> {
    const transaction = await this.begin().catch((error: unknown) => {
      // Clearing the site's data closes the connection, and not every browser says so.
      if (error instanceof Error && error.name === 'InvalidStateError') return this.begin();
      throw error;
    });
    const stores = {
      work: transaction.objectStore('work'),
      files: transaction.objectStore('files'),
    };
    try {
      const [result] = await Promise.all([task(stores), transaction.done]);
      return result;
    } catch (error) {
      // Requests only say that they were aborted. The transaction knows why.
      throw transaction.error ?? error;
    }
  }

  /** Deleting works on any version, but has to wait for other tabs. */
  async empty(): Promise<void> {
    try {
      await this.change((stores) => Promise.all([stores.work.clear(), stores.files.clear()]));
    } catch {
      await inTime(deleteDB(this.name));
    }
  }

  private async begin(): Promise<Stores['work']['transaction']> {
    try {
      return (await (this.connection ??= this.connect())).transaction(
        ['work', 'files'],
        'readwrite',
      );
    } catch (error) {
      this.connection = null;
      throw error;
    }
  }

  private connect(): Promise<IDBPDatabase<Schema>> {
    const opening = openDB<Schema>(this.name, DATABASE_VERSION, {
      upgrade(created) {
        created.createObjectStore('work');
        created.createObjectStore('files');
      },
      // Stands aside for a tab that upgrades or deletes the database.
      blocking: () => void opening.then((open) => open.close()),
    });
    return inTime(opening);
  }
}
