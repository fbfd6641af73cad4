import { InputError } from '../base/errors';
import { parseDecimal } from '../base/numbers';
import type { Catalog, Located } from '../query/catalog';
import { resolveTime } from '../query/condition';
import { mapSeries, partsOf, seriesIn, type Expression } from '../query/expression';
import { resolveSeries, resolveState, resolveTables } from '../query/resolve';
import type { Name } from '../query/syntax';
import { lengthOnAxis, parseDuration } from '../series/duration';
import type { Axis } from '../series/table';

/** What is wrong with a transform's setting, if anything. */
function complaintAboutSetting(name: string, text: string | undefined, axis: Axis): string | null {
  if (name === 'difference') return text === undefined ? null : 'difference takes only a series.';
  if (name === 'unwrap') {
    return text === undefined || parseDecimal(text) > 0
      ? null
      : 'unwrap takes a period above 0, such as 360.';
  }
  const width = parseDuration(text ?? '');
  if (!width) return "smooth takes a duration or a number of rows, as in smooth(x, '10m').";
  const isMeasurable = !width.hasUnit || lengthOnAxis(axis, width) !== null;
  return isMeasurable ? null : 'This table has no clock, so smooth takes a number of rows.';
}

/** `axis` is that of the rows which the expression is for; without it, its first series'. */
export function bindExpression(
  catalog: Catalog,
  from: Name | undefined,
  expression: Expression<Name>,
  axis?: Axis,
): Expression<Located> {
  const scope = resolveTables(catalog, from);
  const bound = mapSeries(expression, (name, label) =>
    label ? resolveState(catalog, scope, name, label) : resolveSeries(catalog, scope, name),
  );
  const located = seriesIn(bound);
  const own = axis ?? located[0].table.axis;
  const stray = located.findIndex(
    ({ table }) => (table.axis.kind === 'clock') !== (own.kind === 'clock'),
  );
  if (stray >= 0) {
    throw new InputError(
      'A series with dates and one without cannot be lined up. Change a time column in the import settings.',
      seriesIn(expression)[stray].span,
    );
  }
  for (const part of partsOf(expression)) {
    if (part.kind === 'time') resolveTime(own, part.comparison.time);
    if (part.kind !== 'transform') continue;
    const [series] = seriesIn(part);
    const complaint = series
      ? complaintAboutSetting(part.name, part.setting?.text, own)
      : `${part.name} needs a series.`;
    if (complaint) throw new InputError(complaint, part.setting?.span ?? series?.span);
  }
  return bound;
}
