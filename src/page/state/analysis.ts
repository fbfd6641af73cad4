import { seriesInputs, writeQuery, type Draft } from '../../core/functions/draft';
import { printQuery } from '../../core/query/print';
import type { ViewState } from '../views/parts/view-props';
import { remember } from './history';
import type { Analysis } from './state';
import type { Workbench } from './workbench';

export function queryOf(draft: Draft): string {
  return printQuery(writeQuery(draft));
}

/** The parts of the view that still mean the same after an edit. */
function carryView(view: ViewState, before: Draft | null, after: Draft | null): ViewState {
  if (!before || !after) return view;
  const [was, is] = [seriesInputs(before), seriesInputs(after)];
  const zoom = was[0]?.table === is[0]?.table ? view.zoom : undefined;
  const isSameQuestion =
    before.definition === after.definition &&
    was.length === is.length &&
    was.every((input, index) => input.series === is[index].series) &&
    before.settings.step === after.settings.step;
  if (!isSameQuestion) return { zoom };
  const isWhole = is.every((input) => !input.range);
  return { ...view, row: undefined, detailZoom: isWhole ? view.detailZoom : undefined };
}

interface Edit {
  /** Edits that name the same gesture in quick succession are undone as one. */
  readonly gesture?: string;
  /** It comes from the controls, not from the keyboard. */
  readonly isUnasked?: boolean;
}

export function setAnalysis(
  workbench: Workbench,
  { query, view }: Analysis,
  edit: Edit = { isUnasked: true },
): void {
  const before = workbench.state;
  workbench.set({ query, view });
  // During a file task, the task's own step covers the edit.
  if (query !== before.query && before.fileTasks === 0) remember(workbench, before, edit.gesture);
  workbench.compute(edit);
}

function setQuery(workbench: Workbench, query: string, edit: Edit): void {
  const { view, draft, query: before } = workbench.state;
  if (query !== before) {
    setAnalysis(workbench, { query, view: carryView(view, draft, workbench.bind(query)) }, edit);
  } else if (!edit.gesture) {
    workbench.compute(edit);
  }
}

/** Runs a query exactly as it was typed. */
export function enterQuery(workbench: Workbench, text: string): void {
  workbench.set(({ entries }) => ({ entries: entries + 1 }));
  setQuery(workbench, text, {});
}

export function setDraft(workbench: Workbench, draft: Draft, gesture?: string): void {
  setQuery(workbench, queryOf(draft), { gesture, isUnasked: true });
}

export function editDraft(
  workbench: Workbench,
  edit: (draft: Draft) => Draft,
  gesture?: string,
): void {
  const { draft } = workbench.state;
  if (draft) setDraft(workbench, edit(draft), gesture);
}

export function setView(workbench: Workbench, change: ViewState): void {
  workbench.set(({ view }) => ({ view: { ...view, ...change } }));
}
