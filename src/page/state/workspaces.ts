// Files that come together with their analysis: samples, links and saved workspaces.
import { InputError } from '../../core/base/errors';
import { upgradePairsView } from '../presets/pairs-candidates';
import { SAMPLES, type Sample } from '../samples/samples';
import { queryOf } from './analysis';
import { addFiles } from './files';
import { changeUndoably } from './history';
import { setFiles } from './reading';
import { NO_WORKSPACE, type Analysis, type Workspace, type WorkspaceFile } from './state';
import type { Workbench } from './workbench';

export async function sampleFile({ id, file }: Sample): Promise<WorkspaceFile> {
  try {
    return { name: file.name, blob: new Blob([await file.text()]), settings: {}, sampleId: id };
  } catch {
    throw new InputError(
      `The sample ${file.name} did not load. Check the connection, and try again.`,
    );
  }
}

/** Without a sample, the one that a first visit shows. */
export async function sampleWorkspace(
  sample: Sample = SAMPLES[0],
): Promise<Workspace<WorkspaceFile>> {
  return { files: [await sampleFile(sample)], query: sample.query, view: {} };
}

/** Version 1 had all pairs as a view over any query. Its own query depends on the open tables. */
function withoutPairsView(workbench: Workbench, { query, view }: Analysis): Analysis {
  const { pairs: measure, ...rest } = view;
  const draft = measure ? workbench.bind(query) : null;
  if (!draft) return { query, view };
  const upgraded = upgradePairsView(workbench.state.catalog, draft);
  return { query: queryOf(upgraded), view: { ...rest, measure } };
}

/**
 * Adds files and shows their analysis, unless none can be read or a query was typed meanwhile.
 * Gives the workspace as it was meant to be. Call it within `changeFiles`.
 */
export async function addWorkspace(
  workbench: Workbench,
  workspace: Workspace<WorkspaceFile>,
): Promise<Workspace> {
  if ((await addFiles(workbench, workspace.files)).length === 0) return workbench.state;
  const analysis = withoutPairsView(workbench, workspace);
  if (!workbench.wasTypedMeanwhile) workbench.set(analysis);
  return { ...analysis, files: workbench.state.files };
}

/** Leaves nothing of the workspace, not even its history. Call it within `changeFiles`. */
export function clearWorkspace(workbench: Workbench): void {
  setFiles(workbench, []);
  if (!workbench.wasTypedMeanwhile) workbench.set(NO_WORKSPACE);
  workbench.showResult(null, { draft: null, plan: null });
  workbench.set({ past: [], future: [], messages: [], importing: null });
}

/** A sample takes the place of another, and leaves the user's own files open. */
export function openSample(workbench: Workbench, sample: Sample): Promise<void> {
  return changeUndoably(workbench, async () =>
    addWorkspace(workbench, await sampleWorkspace(sample)),
  );
}
