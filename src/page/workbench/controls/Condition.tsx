import { useMemo, type ReactElement } from 'react';
import { roundToDigits } from '../../../core/base/numbers';
import { axisOf, seriesInputs, type Draft } from '../../../core/functions/draft';
import type { Located } from '../../../core/query/catalog';
import { seriesIn, type Expression } from '../../../core/query/expression';
import { editDraft } from '../../state/analysis';
import { useWorkbench, useWorkbenchState } from '../../state/use-workbench';
import { Field } from './Field';
import { typedPart } from './typed-part';

/** A first condition on a series: that it is on, in its first state, or above its mean. */
function suggestFilter(located: Located): Expression<Located> {
  const { labels, kind, mean, deviation } = located.series;
  if (labels) return { kind: 'state', series: located, label: { text: labels[0] } };
  const digits = 2 + Math.max(0, Math.ceil(Math.log10(Math.abs(mean) / deviation)) || 0);
  const value = kind === 'boolean' ? 0 : roundToDigits(mean || 0, Math.min(15, digits));
  return {
    kind: 'operation',
    operator: '>',
    left: { kind: 'series', series: located },
    right: { kind: 'number', value },
  };
}

export function Condition({ draft }: { draft: Draft }): ReactElement | null {
  const workbench = useWorkbench();
  const catalog = useWorkbenchState((state) => state.catalog);
  const isTimed = axisOf(draft).kind === 'clock';
  const choices = useMemo(
    () =>
      catalog
        .filter(({ axis }) => (axis.kind === 'clock') === isTimed)
        .flatMap((table) =>
          [...table.states, ...table.series].map((series) => ({ table, series })),
        ),
    [catalog, isTimed],
  );
  const options = useMemo(
    () =>
      choices.map(({ table, series }, at) => (
        <option key={at} value={at}>
          {catalog.length > 1 ? `${series.name} (${table.name})` : series.name}
        </option>
      )),
    [catalog, choices],
  );
  const [first] = seriesInputs(draft);
  if (!first) return null;

  const part = typedPart(catalog, draft);
  const read = (text: string): Draft | string =>
    part.read(part.write({ kind: 'series', series: first }), text);
  const [chosen] = seriesIn(draft.filter);
  function commit(text: string): void {
    const typed = read(text);
    if (typeof typed === 'string') return;
    editDraft(workbench, (old) => ({
      ...old,
      filter: typed.filter,
      where: [...old.where, ...typed.where],
    }));
  }
  return (
    <div className="input-control condition">
      <span className="label">Only while</span>
      <select
        aria-label="Only while"
        value={choices.findIndex(({ series }) => series === chosen?.series)}
        onChange={({ target }) => {
          const located = choices[Number(target.value)];
          editDraft(workbench, (old) => ({ ...old, filter: located && suggestFilter(located) }));
        }}
      >
        <option value={-1}>no condition</option>
        {options}
      </select>
      {draft.filter && (
        <Field
          label="Condition"
          value={part.write(draft.filter)}
          check={(text) => {
            const typed = read(text);
            return typeof typed === 'string' ? typed : null;
          }}
          onCommit={commit}
        />
      )}
    </div>
  );
}
