import { withSeries } from '../../presets/choose-inputs';
import type { FunctionDefinition } from '../../../core/functions/common/definition';
import { axisOf, type DraftInput } from '../../../core/functions/draft';
import { keptAffordable, withSettings } from '../../presets/edit';
import { switchFunction } from '../../presets/suggest';
import type { Located } from '../../../core/query/catalog';
import { conditionFor } from '../../../core/query/condition';
import type { ViewActions } from '../../views/parts/view-props';
import { editDraft, setDraft, setView } from './analysis';
import { getState } from './store';

export function chooseFunction(definition: FunctionDefinition | null): void {
  const { catalog, draft, view, status } = getState();
  setView({ pairs: undefined });
  const isChosen = draft?.definition === definition && status !== 'failed';
  if (!isChosen) setDraft(switchFunction(catalog, definition, draft, view.zoom));
}

export function chooseSeries(index: number, located: Located): void {
  editDraft((draft) => withSeries(draft, index, located));
}

export function setInput(index: number, input: DraftInput, gesture?: string): void {
  editDraft(
    (draft) => keptAffordable({ ...draft, inputs: draft.inputs.with(index, input) }),
    gesture,
  );
}

export const viewActions: ViewActions = {
  setView,
  setParameters(change, gesture) {
    editDraft((draft) => withSettings(draft, change), gesture);
  },
  setRange(index, of, range, gesture) {
    const source = getState().draft?.inputs[of];
    if (source?.kind === 'series') setInput(index, { ...source, range }, gesture);
  },
  restrictTo(range) {
    editDraft((draft) => ({ ...draft, where: range ? conditionFor(axisOf(draft), range) : [] }));
    setView({ zoom: undefined });
  },
};
