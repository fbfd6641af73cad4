import { seriesOf, type Catalog, type Located } from '../../core/query/catalog';
import { pairs } from '../../core/functions/pairs/definition';
import { preparationOf } from './edit';
import { seriesInputs, wholeSeries, type Draft } from '../../core/functions/draft';

const FEWEST_SERIES = 3;

/** The series of the analysis' table; where that has too few, those of every table like it. */
export function pairsCandidates(catalog: Catalog, draft: Pick<Draft, 'inputs'> | null): Located[] {
  const table = draft && seriesInputs(draft)[0]?.table;
  if (!table) return [];
  const alike = catalog.filter((other) => other.axis.kind === table.axis.kind && !other.parts);
  for (const tables of [[table], alike]) {
    const located = seriesOf(tables).filter(
      ({ series }) => series.kind !== 'counter' && series.count > 0,
    );
    if (located.length >= FEWEST_SERIES) return located;
  }
  return [];
}

/** The first release showed all pairs as a view over any query. This is the query for that view. */
export function upgradePairsView(catalog: Catalog, draft: Draft): Draft {
  const inputs = pairsCandidates(catalog, draft).map(wholeSeries);
  if (inputs.length === 0) return draft;
  return { ...draft, definition: pairs, inputs, settings: preparationOf(draft) };
}
