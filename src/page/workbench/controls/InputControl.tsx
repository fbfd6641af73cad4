import { useId, type ReactElement } from 'react';
import { Swatch } from '../../charts/Heading';
import { withRange } from '../../presets/choose-inputs';
import type { InputDefinition } from '../../../core/functions/common/definition';
import {
  seriesInputs,
  wholeSeries,
  type Draft,
  type DraftInput,
} from '../../../core/functions/draft';
import { withFirstSketch } from '../../presets/sketch';

import { Segmented } from '../../views/parts/Segmented';
import { editDraft } from '../../state/analysis';
import { chooseSeries, setInput } from '../../state/edits';
import { useWorkbench, useWorkbenchState } from '../../state/use-workbench';
import type { Workbench } from '../../state/workbench';
import { FormulaField, TransformSelect } from './Formula';
import { IntervalFields } from './IntervalFields';
import { SeriesSelect } from './SeriesSelect';
import { Sketch } from './Sketch';

interface InputControlProps {
  readonly definition: InputDefinition;
  readonly index: number;
  readonly draft: Draft;
}

type Mode = 'whole' | 'range' | 'sketch';

function modeOf(input: DraftInput): Mode {
  if (input.kind === 'list') return 'sketch';
  return input.range ? 'range' : 'whole';
}

function setMode(workbench: Workbench, draft: Draft, index: number, mode: Mode): void {
  const input = draft.inputs[index];
  const source = input.kind === 'series' ? input : seriesInputs(draft)[0];
  if (!source) return;
  if (mode === 'whole') setInput(workbench, index, wholeSeries(source));
  if (mode === 'range')
    editDraft(workbench, (old) => withRange(old, index, source, workbench.state.view.zoom));
  if (mode === 'sketch') editDraft(workbench, (old) => withFirstSketch(old, index));
}

export function InputControl({ definition, index, draft }: InputControlProps): ReactElement {
  const workbench = useWorkbench();
  const { label, selectable, sketchable } = definition;
  const input = draft.inputs[index];
  const tone = useWorkbenchState((state) => state.plan?.inputs[index]?.color) ?? 0;
  const formula = input.kind === 'series' && { label, draft, index, input };
  const labelId = useId();
  const modes = { range: 'Range', ...(sketchable && { sketch: 'Sketch' }), whole: 'Whole' };
  return (
    <div className="input-control" role="group" aria-labelledby={labelId}>
      <div className="input-title">
        <Swatch tone={tone} kind="dots" />
        <span className="label" id={labelId}>
          {label}
        </span>
        {selectable && (
          <Segmented<Mode>
            label={`Source of ${label}`}
            options={modes}
            value={modeOf(input)}
            onChange={(mode) => setMode(workbench, draft, index, mode)}
          />
        )}
      </div>
      {input.kind === 'list' && sketchable ? (
        <Sketch draft={draft} index={index} values={input.values} tone={tone} />
      ) : (
        <div className="series-choice">
          <SeriesSelect
            label={label.length === 1 ? `Series ${label}` : label}
            value={input.kind === 'series' ? input : undefined}
            onChange={(located) => chooseSeries(workbench, index, located)}
          />
          {formula && <TransformSelect {...formula} />}
        </div>
      )}
      {formula && <FormulaField {...formula} />}
      {input.kind === 'series' && input.range && (
        <IntervalFields
          label={label}
          axis={input.table.axis}
          interval={input.range}
          onChange={(range) => setInput(workbench, index, { ...input, range })}
        />
      )}
    </div>
  );
}
