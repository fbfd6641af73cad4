import { seriesInputs, writeQuery, type Draft } from '../../../core/functions/draft';
import { printQuery } from '../../../core/query/print';
import type { ViewState } from '../../views/parts/view-props';
import { upgradePairsView } from '../../presets/pairs-candidates';
import { compute, tryBinding } from './compute';
import { getState, setState, type Analysis } from './store';

const MOST_UNDO_STEPS = 200;
/** Edits of one gesture that come closer together than this are one step to undo. */
const GESTURE_MS = 1_200;

let lastEdit = { gesture: '', at: -Infinity };

function remember(gesture: string): void {
  const { query, view, past } = getState();
  const at = performance.now();
  const goesOn = gesture !== '' && gesture === lastEdit.gesture && at - lastEdit.at < GESTURE_MS;
  lastEdit = { gesture, at };
  const isWorthKeeping = !goesOn && query !== '';
  setState({
    past: isWorthKeeping ? [...past, { query, view }].slice(-MOST_UNDO_STEPS) : past,
    future: [],
  });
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

export function setQuery(query: string, gesture: string = ''): void {
  const before = getState();
  if (query !== before.query) {
    remember(gesture);
    setState({ query });
    setState({ view: carryView(before.view, before.draft, tryBinding()) });
  } else if (gesture !== '') {
    return;
  }
  compute();
}

export function setDraft(draft: Draft, gesture?: string): void {
  setQuery(printQuery(writeQuery(draft)), gesture);
}

export function editDraft(edit: (draft: Draft) => Draft, gesture?: string): void {
  const { draft } = getState();
  if (draft) setDraft(edit(draft), gesture);
}

export function setView(change: ViewState): void {
  setState(({ view }) => ({ view: { ...view, ...change } }));
}

/** Replaces the query and the view at once, as one step to undo. */
export function setAnalysis(analysis: Analysis): void {
  if (analysis.query !== getState().query) remember('');
  const { pairs: measure, ...view } = analysis.view;
  const draft = measure ? tryBinding(analysis.query) : null;
  const query = draft && printQuery(writeQuery(upgradePairsView(getState().catalog, draft)));
  setState(
    query ? { query, view: { ...view, measure } } : { query: analysis.query, view: analysis.view },
  );
  compute();
}

/** Undo cannot bring a table back, so it skips the steps that need one that is gone. */
export function pruneHistory(): void {
  const fits = ({ query }: Analysis): boolean => tryBinding(query) !== null;
  setState(({ past, future }) => ({ past: past.filter(fits), future: future.filter(fits) }));
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const state = getState();
  const analysis = state[from].at(-1);
  if (!analysis) return;
  lastEdit = { gesture: '', at: -Infinity };
  const { query, view } = state;
  setState({
    ...analysis,
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], { query, view }],
  });
  compute();
}

export function undo(): void {
  travel('past', 'future');
}

export function redo(): void {
  travel('future', 'past');
}

/** Runs a query exactly as it was typed. */
export function enterQuery(text: string): void {
  setState(({ entries }) => ({ entries: entries + 1 }));
  setQuery(text);
}
