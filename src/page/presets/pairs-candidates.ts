import { seriesOf, type Catalog, type Located } from '../../core/query/catalog';
import { commonStep } from './common-step';
import { PREPARATION } from '../../core/functions/common/parameters';
import { seriesInputs, wholeSeries, type Draft } from '../../core/functions/draft';

/** More than this make a matrix too fine to read, and take minutes. */
const MOST_SERIES = 200;
const FEWEST_SERIES = 3;

/** The series of the analysis' table; where that has too few, those of every table like it. */
export function pairsCandidates(catalog: Catalog, draft: Draft | null): Located[] {
  const table = draft && seriesInputs(draft)[0]?.table;
  if (!table) return [];
  const alike = catalog.filter((other) => other.axis.kind === table.axis.kind);
  for (const tables of [[table], alike]) {
    const located = seriesOf(tables).filter(
      ({ series }) => series.kind !== 'counter' && series.count > 0,
    );
    if (located.length >= FEWEST_SERIES) return located;
  }
  return [];
}

/** All the candidates as inputs, with the analysis' time range, step and changes. */
export function pairsDraft(
  catalog: Catalog,
  draft: Draft | null,
): { draft: Draft; leftOut: number } | null {
  const candidates = pairsCandidates(catalog, draft);
  if (!draft || candidates.length === 0) return null;
  const inputs = candidates.slice(0, MOST_SERIES).map(wholeSeries);
  const own = Object.entries(draft.settings).filter(([name]) =>
    PREPARATION.some((each) => each.name === name),
  );
  const settings = { ...commonStep(inputs), ...Object.fromEntries(own) };
  return {
    draft: { definition: null, inputs, settings, where: draft.where },
    leftOut: candidates.length - inputs.length,
  };
}
