import { withSeries } from '../../functions/choose-inputs';
import type { FunctionDefinition } from '../../functions/common/definition';
import { axisOf, type DraftInput } from '../../functions/draft';
import { keptAffordable, withSettings } from '../../functions/edit';
import { switchFunction } from '../../functions/suggest';
import type { Located } from '../../query/catalog';
import { conditionFor } from '../../query/condition';
import type { ViewActions } from '../../views/view-props';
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
