import { bindQuery, seriesInputs, type Draft } from '../../core/functions/draft';
import { pairsCandidates } from '../presets/pairs-candidates';
import type { Catalog } from '../../core/query/catalog';
import { parseQuery } from '../../core/query/parse';
import { resolveTables } from '../../core/query/resolve';
import type { ViewState } from '../views/parts/view-props';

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
export function neededFiles(
  catalog: Catalog,
  draft: Draft,
  { query, view }: { readonly query: string; readonly view: ViewState },
): Set<number> {
  const used = [...seriesInputs(draft), ...(view.pairs ? pairsCandidates(catalog, draft) : [])];
  const ids = new Set(used.map(({ table }) => table.fileId));
  const kept = catalog.filter((table) => ids.has(table.fileId));
  if (binds(catalog, query) && !binds(kept, query)) {
    // `from` names a table that none of the series is in, and it must still be found.
    ids.add(resolveTables(catalog, parseQuery(query).from)[0].fileId);
  }
  return ids;
}
