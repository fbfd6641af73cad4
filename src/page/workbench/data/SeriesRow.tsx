import { memo, type ReactElement, type ReactNode } from 'react';
import { plural } from '../../../core/base/format';
import { sequence } from '../../../core/base/numbers';
import { Swatch } from '../../charts/Heading';
import { Sparkline } from '../../charts/Sparkline';
import { seriesInputs, wholeSeries, type Draft } from '../../../core/functions/draft';
import { comparesTwo, takesManyAlike } from '../../presets/tabs';
import { firstDraft } from '../../presets/suggest';
import { serialOf, type Located } from '../../../core/query/catalog';
import { setDraft } from '../../state/analysis';
import { chooseSeries } from '../../state/edits';
import { useWorkbench, useWorkbenchState } from '../../state/use-workbench';
import type { Workbench } from '../../state/workbench';

/** Longer names than this take two lines, in smaller letters. */
const ONE_LINE = 17;

/** Tag names have no spaces, so they may break after their other signs. */
function withBreaks(name: string): ReactNode[] {
  return name.split(/(?<=[_./])/).flatMap((piece, at) => [piece, <wbr key={at} />]);
}

function placeIn(draft: Draft | null, { series }: Located): number {
  return (
    draft?.inputs.findIndex((input) => input.kind === 'series' && input.series === series) ?? -1
  );
}

/** Series are ticked on and off, though as many stay as the function needs. */
function togglePlotted(draft: Draft, located: Located): Draft {
  const others = seriesInputs(draft).filter((input) => input.series !== located.series);
  const fewest = draft.definition?.inputs.length ?? 1;
  if (others.length < draft.inputs.length)
    return others.length >= fewest ? { ...draft, inputs: others } : draft;
  const isTimed = ({ table }: Located): boolean => table.axis.kind === 'clock';
  const alike = others.filter((input) => isTimed(input) === isTimed(located));
  if (alike.length > 0) return { ...draft, inputs: [...alike, wholeSeries(located)] };
  return { definition: null, inputs: [wholeSeries(located)], settings: {}, where: [] };
}

function choose(workbench: Workbench, located: Located): void {
  const { draft, catalog } = workbench.state;
  if (!draft) setDraft(workbench, firstDraft(catalog, [located.table]));
  else if (takesManyAlike(draft.definition)) setDraft(workbench, togglePlotted(draft, located));
  else chooseSeries(workbench, 0, located);
}

export const SeriesRow = memo(function SeriesRow({
  shortName,
  ...located
}: Located & { shortName: string }): ReactElement {
  const workbench = useWorkbench();
  const { name, outline, count } = located.series;
  const place = useWorkbenchState((state) => placeIn(state.draft, located));
  const tone = useWorkbenchState((state) => state.plan?.inputs[place]?.color) ?? serialOf(located);
  const isPaired = useWorkbenchState(({ draft }) => comparesTwo(draft?.definition));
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
        <span className={name.length > ONE_LINE ? 'name two-lines' : 'name'}>
          {withBreaks(shortName)}
        </span>
        {!isPaired && (
          <Sparkline span={{ from: 0, to: outline.length - 1 }} lines={[{ trace, tone }]} />
        )}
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
