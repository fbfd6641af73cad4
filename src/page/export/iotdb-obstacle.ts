import { formatCount } from '../../core/base/format';
import { axisOf, seriesInputs, type Draft, type DraftInput } from '../../core/functions/draft';
import { resolveCondition } from '../../core/query/condition';
import { intersect, isEmpty, type Interval } from '../../core/series/interval';

/** IoTDB's dtw holds the square of this in doubles: 32 MB. */
const MOST_DTW_ROWS = 2_000;
/** IoTDB takes these as no name, even in backticks. */
const IMPOSSIBLE_NAME = /^(time|timestamp)$/i;

/** The most points that an input can have. Only even rows tell how many lie in a part of them. */
function mostPoints(input: DraftInput, where: Interval): number {
  if (input.kind === 'list') return input.values.length;
  const { count, span, step, evenRows } = input.series;
  const used = intersect(span, input.range ?? where);
  if (isEmpty(used)) return 0;
  return evenRows ? Math.min(count, Math.floor((used.to - used.from) / (step || 1)) + 1) : count;
}

function ofDtw(draft: Draft): string | undefined {
  const where = resolveCondition(axisOf(draft), draft.where);
  const lengths = draft.inputs.map((input) => mostPoints(input, where));
  if (lengths.includes(0)) return 'IoTDB’s dtw fails where there are no rows.';
  if (Math.max(...lengths) <= MOST_DTW_ROWS) return undefined;
  return (
    'IoTDB’s dtw needs memory for the square of the rows, 80 GB at 100,000, and can stop the ' +
    `server. It is offered for up to ${formatCount(MOST_DTW_ROWS)} rows.`
  );
}

function reasonAgainst(draft: Draft): string | undefined {
  const { definition, filter } = draft;
  const series = seriesInputs(draft);
  // The search was proposed for IoTDB, but is in no release.
  if (definition?.origin === 'ours' || definition?.name === 'top_k_dtw_sliding_window') {
    return `IoTDB has no ${definition.name}.`;
  }
  if (filter || series.some(({ expression }) => expression)) {
    return 'IoTDB reads expressions and conditions on values in its own way.';
  }
  const names = series.flatMap((input) => [input.series.name, input.table.name]);
  const impossible = names.find((name) => IMPOSSIBLE_NAME.test(name));
  if (impossible) return `Nothing in IoTDB can be named “${impossible}”.`;
  return definition?.name === 'dtw' ? ofDtw(draft) : undefined;
}

/** Why a query has no statement for IoTDB, if it has none. */
export function iotdbObstacle(draft: Draft): string | undefined {
  const reason = reasonAgainst(draft);
  const way = 'To run this on data in IoTDB, start warpline --iotdb HOST:PORT --user NAME.';
  return reason && `${reason} ${way}`;
}
