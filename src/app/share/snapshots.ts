// Between the page's state and the snapshots that links, project files and the store hold.
import { InputError } from '../../base/errors';
import type { Catalog } from '../../query/catalog';
import { SAMPLES } from '../../samples/samples';
import { neededFiles } from '../../share/needed-files';
import type { BytesContent, SampleContent, Snapshot, SnapshotFile } from '../../share/snapshot';
import { newerFormat } from '../../share/wording';
import { tryBinding } from '../state/compute';
import { getState, setState, type OpenFile, type WorkspaceFile } from '../state/store';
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

async function loadFile(file: WholeFile): Promise<WorkspaceFile> {
  const { name, settings, closedTables, content } = file;
  if (content.kind === 'bytes') return { name, blob: content.blob, settings, closedTables };
  const sample = SAMPLES.find(({ id }) => id === content.id);
  if (!sample) throw newerFormat('The sample in this analysis');
  return { ...(await sampleFile(sample)), settings, closedTables };
}

export async function workspaceOf({ files, query, view }: WholeSnapshot): Promise<Workspace> {
  return { files: await Promise.all(files.map(loadFile)), analysis: { query, view } };
}

/** A table that gave way to another file's keeps that name, though the other file stayed behind. */
export function restoreTableNames(described: readonly SnapshotFile<unknown>[]): void {
  const { files, catalog } = getState();
  const renamed = catalog.map((table) => {
    const fileName = files.find(({ id }) => id === table.fileId)?.name;
    const tables = described.find(({ name }) => name === fileName)?.renamedTables;
    const name = tables?.find(({ ownName }) => ownName === table.ownName)?.name;
    return name === undefined || name === table.name ? table : { ...table, name };
  });
  const areDistinct = new Set(renamed.map(({ name }) => name)).size === renamed.length;
  if (areDistinct) setState({ catalog: renamed });
}
