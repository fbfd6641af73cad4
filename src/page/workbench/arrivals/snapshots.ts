// Between the page's state and the snapshots that links, project files and the store hold.
import { InputError } from '../../../core/base/errors';
import type { Catalog } from '../../../core/query/catalog';
import { SAMPLES } from '../../samples/samples';
import { neededFiles } from '../../saved/needed-files';
import type { BytesContent, SampleContent, Snapshot } from '../../saved/snapshot';
import { newerFormat } from '../../saved/wording';
import { tryBinding } from '../state/compute';
import { getState, type OpenFile, type WorkspaceFile } from '../state/store';
import { sampleFile, type Workspace } from '../state/workspace';

/** A snapshot that waits for no file. */
export type WholeSnapshot = Snapshot<SampleContent | BytesContent>;
type WholeFile = WholeSnapshot['files'][number];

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

export function snapshotOf(files: readonly OpenFile[]): WholeSnapshot {
  const { query, view, catalog } = getState();
  return { query, view, files: files.map((file) => describeFile(file, catalog)) };
}

/** The analysis with only the files that it needs: the others are nobody else's business. */
export function snapshotToShare(): WholeSnapshot {
  const state = getState();
  const draft = tryBinding() ?? state.draft;
  if (!draft) {
    throw new InputError('There is no analysis to pass on yet. Open a file, or mend the query.');
  }
  const needed = neededFiles(state.catalog, draft, state);
  return snapshotOf(state.files.filter(({ id }) => needed.has(id)));
}

async function loadFile({ content, name, ...reading }: WholeFile): Promise<WorkspaceFile> {
  if (content.kind === 'bytes') return { ...reading, name, blob: content.blob };
  const sample = SAMPLES.find(({ id }) => id === content.id);
  if (!sample) throw newerFormat('The sample in this analysis');
  return { ...(await sampleFile(sample)), ...reading };
}

export async function workspaceOf({ files, query, view }: WholeSnapshot): Promise<Workspace> {
  return { files: await Promise.all(files.map(loadFile)), analysis: { query, view } };
}
