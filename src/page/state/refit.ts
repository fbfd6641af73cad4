// What becomes of the analysis when the files change. Call these within `changeFiles`.
import { coversData, usesAxis } from '../presets/edit';
import { firstDraft, switchFunction } from '../presets/suggest';
import { queryOf } from './analysis';
import type { OpenFile } from './state';
import type { Workbench } from './workbench';

/** Starts a sensible analysis of the given files, or of any that are open. */
export function suggestAnalysis(workbench: Workbench, files: readonly OpenFile[] = []): void {
  if (workbench.wasTypedMeanwhile) return;
  const { catalog } = workbench.state;
  const fresh = catalog.filter((table) => files.some(({ id }) => id === table.fileId));
  const draft = catalog.length > 0 && firstDraft(catalog, fresh.length > 0 ? fresh : catalog);
  workbench.set({ query: draft ? queryOf(draft) : '', view: {} });
}

/** Keeps the analysis if it still fits, and else its function if only its ranges do not. */
export function refitAnalysis(
  workbench: Workbench,
  files: readonly OpenFile[],
  hasNewAxis: boolean = false,
): void {
  const draft = workbench.bind();
  if (!draft) return suggestAnalysis(workbench, files);
  if (workbench.wasTypedMeanwhile || !usesAxis(draft) || (!hasNewAxis && coversData(draft))) return;
  const bare = { ...draft, settings: {}, where: [] };
  const fresh = switchFunction(workbench.state.catalog, draft.definition, bare);
  workbench.set({ query: queryOf(fresh), view: {} });
  const text =
    'The query’s ranges did not fit the new times, so it starts afresh. Undo takes the change back.';
  workbench.say('refitted', { kind: 'notice', text });
}
