import { deleteDB, openDB, type DBSchema, type IDBPDatabase, type IDBPObjectStore } from 'idb';
import { DATABASE_NAME } from './database-name';

interface Schema extends DBSchema {
  work: { key: string; value: unknown };
  files: { key: string; value: unknown };
}

type Database = IDBPDatabase<Schema>;
type StoreName = 'work' | 'files';

export type Stores = {
  readonly [Name in StoreName]: IDBPObjectStore<Schema, StoreName[], Name, 'readwrite'>;
};

const DATABASE_VERSION = 1;
/** A store that another program holds up never answers at all. */
const PATIENCE_MS = 5_000;

let connection: Promise<Database> | null = null;

function inTime<T>(request: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('the store did not answer')), PATIENCE_MS);
    request.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

async function connect(): Promise<Database> {
  const opening = openDB<Schema>(DATABASE_NAME, DATABASE_VERSION, {
    upgrade(created) {
      created.createObjectStore('work');
      created.createObjectStore('files');
    },
    // Stands aside for a tab that upgrades or deletes the database.
    blocking() {
      connection = null;
      void opening.then((open) => open.close());
    },
    terminated() {
      connection = null;
    },
  });
  return inTime(opening);
}

export function database(): Promise<Database> {
  connection ??= connect().catch((error: unknown) => {
    connection = null;
    throw error;
  });
  return connection;
}

/** One transaction over both stores: all of it happens or none, and no other tab comes between. */
export async function change<T>(task: (stores: Stores) => Promise<T>): Promise<T> {
  const transaction = (await database()).transaction(['work', 'files'], 'readwrite');
  const stores = { work: transaction.objectStore('work'), files: transaction.objectStore('files') };
  try {
    const [result] = await Promise.all([task(stores), transaction.done]);
    return result;
  } catch (error) {
    // Requests only say that they were aborted. The transaction knows why.
    throw transaction.error ?? error;
  }
}

/** Emptying keeps the files of other open tabs readable; deleting works on any version. */
export async function emptyDatabase(): Promise<void> {
  try {
    await change((stores) => Promise.all([stores.work.clear(), stores.files.clear()]));
  } catch {
    await inTime(deleteDB(DATABASE_NAME));
  }
}
