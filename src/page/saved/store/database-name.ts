export const DATABASE_NAME = 'warpline';

/** A busy machine takes seconds to start its store. One that is held up never answers. */
const PATIENCE_MS = 5_000;

/** Lets a first visit skip the store's code. The database is made only by the first save. */
export async function mayExist(database: string): Promise<boolean> {
  try {
    if (!indexedDB.databases) return true;
    const unanswered = new Promise<null>((resolve) => setTimeout(resolve, PATIENCE_MS, null));
    const databases = await Promise.race([indexedDB.databases(), unanswered]);
    return databases?.some(({ name }) => name === database) ?? true;
  } catch {
    return false;
  }
}
