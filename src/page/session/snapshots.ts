// Between workspaces and the snapshots that links, project files and the store hold. A file is
// either its bytes, or a reference from which it can be had again, such as a sample's id.
import { InputError } from '../../core/base/errors';
import type { Catalog } from '../../core/query/catalog';
import { SAMPLES } from '../samples/samples';
import { neededFiles } from '../saved/needed-files';
import type { BytesContent, SampleContent, Snapshot } from '../saved/snapshot';
import { newerFormat } from '../saved/wording';
import type { OpenFile, State, Workspace, WorkspaceFile } from '../state/state';
import type { Workbench } from '../state/workbench';
import { sampleFile } from '../state/workspaces';

/** A snapshot that waits for no file. */
export type WholeSnapshot = Snapshot<SampleContent | BytesContent>;
export type WholeFile = WholeSnapshot['files'][number];

function describeFile(file: OpenFile, catalog: Catalog): WholeFile {
  const { id, name, blob, settings, closedTables, sampleId } = file;
  const renamed = catalog
    .filter((table) => table.fileId === id && table.name !== table.ownName)
    .map((table) => ({ ownName: table.ownName, name: table.name }));
  return {
    name,
    settings,
    closedTables,
    renamedTables: renamed.length > 0 ? renamed : undefined,
    content: sampleId ? { kind: 'sample', id: sampleId } : { kind: 'bytes', blob },
  };
}

async function loadFile({ content, name, ...reading }: WholeFile): Promise<WorkspaceFile> {
  if (content.kind === 'bytes') return { ...reading, name, blob: content.blob };
  const sample = SAMPLES.find(({ id }) => id === content.id);
  if (!sample) throw newerFormat('The sample in this analysis');
  return { ...(await sampleFile(sample)), ...reading };
}

export function snapshotOf(
  { query, view, catalog }: State,
  files: readonly OpenFile[],
): WholeSnapshot {
  return { query, view, files: files.map((file) => describeFile(file, catalog)) };
}

/** The analysis with only the files that it needs: the others are nobody else's business. */
export function snapshotToShare(workbench: Workbench): WholeSnapshot {
  const { state } = workbench;
  const draft = workbench.bind() ?? state.draft;
  if (!draft) {
    throw new InputError('There is no analysis to pass on yet. Open a file, or mend the query.');
  }
  const needed = neededFiles(state.catalog, draft, state.query);
  return snapshotOf(
    state,
    state.files.filter(({ id }) => needed.has(id)),
  );
}

export async function loadWorkspace({
  files,
  query,
  view,
}: WholeSnapshot): Promise<Workspace<WorkspaceFile>> {
  return { files: await Promise.all(files.map(loadFile)), query, view };
}
