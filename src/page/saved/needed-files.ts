import { bindQuery, filesRead, type Draft } from '../../core/functions/draft';
import type { Catalog } from '../../core/query/catalog';
import { parseQuery } from '../../core/query/parse';
import { resolveTables } from '../../core/query/resolve';

function binds(catalog: Catalog, query: string): boolean {
  try {
    bindQuery(catalog, parseQuery(query));
    return true;
  } catch {
    return false;
  }
}

/**
 * The ids of the files without which an analysis would not be the same. `draft` is the query's
 * own, or the last good one where the query has an error.
 */
export function neededFiles(catalog: Catalog, draft: Draft, query: string): Set<number> {
  const ids = filesRead(draft);
  const kept = catalog.filter((table) => ids.has(table.fileId));
  if (binds(catalog, query) && !binds(kept, query)) {
    // `from` names a table that none of the series is in, and it must still be found.
    const [table] = resolveTables(catalog, parseQuery(query).from);
    for (const { fileId } of table.parts ?? [table]) ids.add(fileId);
  }
  return ids;
}
