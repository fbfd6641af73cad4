import { memo, type ReactElement } from 'react';
import { plural } from '../../../core/base/format';
import { sequence } from '../../../core/base/numbers';
import { Swatch } from '../../charts/Heading';
import { Sparkline } from '../../charts/Sparkline';
import { seriesInputs, wholeSeries, type Draft } from '../../../core/functions/draft';
import { firstDraft } from '../../presets/suggest';
import { serialOf, type Located } from '../../../core/query/catalog';
import { editDraft, setDraft } from '../../state/analysis';
import { chooseSeries } from '../../state/edits';
import { useWorkbench, useWorkbenchState } from '../../state/use-workbench';
import type { Workbench } from '../../state/workbench';

/** The end of a name stays in view, since names that begin alike differ there. */
const NAME_END = /(?<=.{8}).{4}$/u;

function placeIn(draft: Draft | null, { series }: Located): number {
  return (
    draft?.inputs.findIndex((input) => input.kind === 'series' && input.series === series) ?? -1
  );
}

/** Plain series are ticked on and off, though one always stays. */
function togglePlotted(draft: Draft, located: Located): Draft {
  const others = seriesInputs(draft).filter((input) => input.series !== located.series);
  if (others.length < draft.inputs.length)
    return others.length > 0 ? { ...draft, inputs: others } : draft;
  const isTimed = ({ table }: Located): boolean => table.axis.kind === 'clock';
  const alike = others.filter((input) => isTimed(input) === isTimed(located));
  return {
    ...draft,
    inputs: [...alike, wholeSeries(located)],
    where: alike.length > 0 ? draft.where : [],
  };
}

function choose(workbench: Workbench, located: Located): void {
  const { draft, catalog } = workbench.state;
  if (!draft) setDraft(workbench, firstDraft(catalog, [located.table]));
  if (workbench.state.draft?.definition) chooseSeries(workbench, 0, located);
  else editDraft(workbench, (plotted) => togglePlotted(plotted, located));
}

export const SeriesRow = memo(function SeriesRow(located: Located): ReactElement {
  const workbench = useWorkbench();
  const { name, outline, count } = located.series;
  const place = useWorkbenchState((state) => placeIn(state.draft, located));
  const tone = useWorkbenchState((state) => state.plan?.inputs[place]?.color) ?? serialOf(located);
  const isPaired = useWorkbenchState((state) => state.draft?.definition?.pairsRows ?? false);
  const cut = name.length - (NAME_END.exec(name)?.[0].length ?? 0);
  const trace = { xs: sequence(outline.length), ys: outline };
  return (
    <div className={`list-row series-row ${place >= 0 ? 'in-use' : ''}`}>
      <button
        className="series-name"
        title={`${name}: ${plural(count, 'value')}`}
        aria-label={name}
        aria-pressed={place >= 0}
        onClick={() => choose(workbench, located)}
      >
        <Swatch tone={tone} kind="dots" />
        <span className="ellipsis">{name.slice(0, cut)}</span>
        <span className="name-end">{name.slice(cut)}</span>
        <Sparkline span={{ from: 0, to: outline.length - 1 }} lines={[{ trace, tone }]} />
      </button>
      {isPaired &&
        ['A', 'B'].map((role, index) => (
          <button
            key={role}
            className="role-button"
            aria-label={`Use ${name} as ${role}`}
            aria-pressed={place === index}
            onClick={() => chooseSeries(workbench, index, located)}
          >
            {role}
          </button>
        ))}
    </div>
  );
});
