import { withSeries } from '../../presets/choose-inputs';
import type { FunctionDefinition } from '../../../core/functions/common/definition';
import { axisOf, type DraftInput } from '../../../core/functions/draft';
import { keptAffordable, preparationOf, withSettings } from '../../presets/edit';
import { switchFunction, withSuggestions } from '../../presets/suggest';
import { tabOf, type Tab } from '../../presets/tabs';
import type { Located } from '../../../core/query/catalog';
import { conditionFor } from '../../../core/query/condition';
import type { ViewActions } from '../../views/parts/view-props';
import { editDraft, setDraft, setView } from './analysis';
import { getState } from './store';

export function chooseFunction(definition: FunctionDefinition | null): void {
  const { catalog, draft, view, status } = getState();
  const isChosen = draft?.definition === definition && status !== 'failed';
  if (!isChosen) setDraft(switchFunction(catalog, definition, draft, view.zoom));
}

export function chooseTab(tab: Tab): void {
  const { draft, status } = getState();
  const isChosen = draft && tabOf(draft.definition) === tab && status !== 'failed';
  if (!isChosen) chooseFunction(tab.functions[0] ?? null);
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
  openFunction(definition, opened) {
    editDraft((draft) => {
      const inputs = opened.map(({ of, range }) => ({ ...draft.inputs[of], range }));
      return withSuggestions({ ...draft, definition, inputs }, preparationOf(draft));
    });
  },
  restrictTo(range) {
    editDraft((draft) => ({ ...draft, where: range ? conditionFor(axisOf(draft), range) : [] }));
    setView({ zoom: undefined });
  },
};
