import type { FunctionDefinition } from '../../core/functions/common/definition';
import { axisOf, type DraftInput } from '../../core/functions/draft';
import { drawnBeside } from '../../core/functions/to-plan';
import type { Located } from '../../core/query/catalog';
import { conditionFor } from '../../core/query/condition';
import { withSeries } from '../presets/choose-inputs';
import { coversData, keptAffordable, preparationOf, withSettings } from '../presets/edit';
import { switchFunction, withSuggestions } from '../presets/suggest';
import { tabOf, type Tab } from '../presets/tabs';
import type { ViewActions } from '../views/parts/view-props';
import { editDraft, setAnalysis, setDraft, setView } from './analysis';
import { hasSameAxis } from './reading';
import type { Analysis, Workspace } from './state';
import type { Workbench } from './workbench';

export function chooseFunction(workbench: Workbench, definition: FunctionDefinition | null): void {
  const { catalog, draft, view, status } = workbench.state;
  const isChosen = draft?.definition === definition && status !== 'failed';
  if (!isChosen) setDraft(workbench, switchFunction(catalog, definition, draft, view.zoom));
}

/** What a tab showed when it was left. After a new file is opened, each tab starts on that one. */
function lastShown(workbench: Workbench, tab: Tab): Analysis | undefined {
  const { files, past } = workbench.state;
  const hadTheseFiles = (step: Workspace): boolean =>
    files.every((file) =>
      step.files.some((old) => old.name === file.name && hasSameAxis(old, file)),
    );
  for (const step of past.filter(hadTheseFiles).reverse()) {
    const draft = workbench.bind(step.query);
    if (!draft || tabOf(draft.definition) !== tab) continue;
    if (!coversData(draft)) return undefined;
    const hasSameData = files.every(({ blob }) => step.files.some((old) => old.blob === blob));
    return { query: step.query, view: hasSameData ? step.view : {} };
  }
  return undefined;
}

/** Choosing the tab of a query that has failed starts it afresh. */
export function chooseTab(workbench: Workbench, tab: Tab): void {
  const { draft, status } = workbench.state;
  const isChosen = draft && tabOf(draft.definition) === tab;
  if (isChosen && status !== 'failed') return;
  const analysis = isChosen ? undefined : lastShown(workbench, tab);
  if (analysis) setAnalysis(workbench, analysis);
  else chooseFunction(workbench, tab.functions[0] ?? null);
}

export function chooseSeries(workbench: Workbench, index: number, located: Located): void {
  editDraft(workbench, (draft) => withSeries(draft, index, located));
}

export function setInput(
  workbench: Workbench,
  index: number,
  input: DraftInput,
  gesture?: string,
): void {
  editDraft(
    workbench,
    (draft) => keptAffordable({ ...draft, inputs: draft.inputs.with(index, input) }),
    gesture,
  );
}

export function viewActions(workbench: Workbench): ViewActions {
  return {
    setView: (change) => setView(workbench, change),
    setParameters(change, gesture) {
      editDraft(workbench, (draft) => withSettings(draft, change), gesture);
    },
    setRange(index, of, range, gesture) {
      const source = workbench.state.draft?.inputs[of];
      if (source?.kind === 'series') setInput(workbench, index, { ...source, range }, gesture);
    },
    setInputs(chosen, change = {}) {
      editDraft(workbench, (draft) => {
        const inputs = chosen.map((each) => {
          if ('of' in each) return draft.inputs[each.of];
          return 'beside' in each ? drawnBeside(draft)[each.beside] : each;
        });
        return keptAffordable(withSettings({ ...draft, inputs }, change));
      });
    },
    openFunction(definition, opened, settings) {
      editDraft(workbench, (draft) => {
        const inputs = opened.map(({ of, range }) => ({ ...draft.inputs[of], range }));
        const bare = { ...draft, definition, inputs, settings: {} };
        return withSuggestions(bare, { ...preparationOf(draft), ...settings });
      });
    },
    restrictTo(range) {
      editDraft(workbench, (draft) => ({
        ...draft,
        where: range ? conditionFor(axisOf(draft), range) : [],
      }));
      setView(workbench, { zoom: undefined });
    },
  };
}
