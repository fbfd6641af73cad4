import { toFailure } from '../../core/engine/failure';
import type { Failure } from '../../core/engine/protocol';
import { fileStem, type CatalogTable } from '../../core/query/catalog';
import { readingNotices, renamingNotices, reportUnread } from './file-notices';
import { changeUndoably, undoably } from './history';
import { hasSameAxis, read, setFiles } from './reading';
import { refitAnalysis, suggestAnalysis } from './refit';
import { isOwn, type OpenFile, type WorkspaceFile } from './state';
import type { Workbench } from './workbench';

export function freeName({ state }: Workbench, name: string): string {
  const stem = fileStem(name);
  for (let number = 2; ; number++) {
    const free = `${stem}_${number}${name.slice(stem.length)}`;
    if (!state.files.some((file) => file.name === free)) return free;
  }
}

export function announce(workbench: Workbench, file: OpenFile): void {
  const notices = readingNotices(
    file,
    (settings) => void reimport(workbench, { ...file, settings }),
  );
  workbench.say(`unread ${file.name}`);
  workbench.say(`file ${file.name}`, ...notices);
}

function offerToKeepBoth(workbench: Workbench, earlier: OpenFile): void {
  const topic = `replaced ${earlier.name}`;
  async function keep(): Promise<void> {
    const file = await read(workbench, { ...earlier, name: freeName(workbench, earlier.name) }, []);
    setFiles(workbench, [file, ...workbench.state.files]);
    const text = `The earlier ${earlier.name} is open again, as ${file.name}.`;
    workbench.say(`file ${file.name}`, { kind: 'notice', text });
  }
  workbench.say(topic, {
    kind: 'notice',
    text: `${earlier.name} replaced the earlier file of that name.`,
    offers: [{ label: 'Keep both', accept: () => void changeUndoably(workbench, keep) }],
  });
}

/** Reads and lists a file, in the place of its namesake and of the samples that are not `spared`. */
async function addFile(
  workbench: Workbench,
  source: WorkspaceFile,
  spared: readonly OpenFile[] = [],
): Promise<OpenFile> {
  const { files, catalog } = workbench.state;
  const leaving = files.filter(
    (open) => open.name === source.name || (!isOwn(open) && !spared.includes(open)),
  );
  const file = await read(workbench, source, leaving);
  setFiles(workbench, [...files.filter((open) => !leaving.includes(open)), file]);
  announce(workbench, file);
  const renamings = renamingNotices(catalog, workbench.state.catalog, file);
  if (renamings.length > 0) workbench.say('renamed', ...renamings);
  const replaced = leaving.find(isOwn);
  if (replaced) offerToKeepBoth(workbench, replaced);
  return file;
}

/** Gives those that were read. One that cannot be is reported, and replaces nothing. */
export async function addFiles(
  workbench: Workbench,
  sources: readonly WorkspaceFile[],
): Promise<OpenFile[]> {
  const added: OpenFile[] = [];
  for (const source of sources) {
    try {
      added.push(await addFile(workbench, source, added));
    } catch (error) {
      reportUnread(workbench, source, error);
      if (toFailure(error).kind === 'cancelled') break;
    }
  }
  return added;
}

/** Opens the user's own files, and finds them an analysis. Call it within `changeFiles`. */
export function openFiles(workbench: Workbench, sources: readonly WorkspaceFile[]): Promise<void> {
  return undoably(workbench, async () => {
    const names = workbench.state.files.filter(isOwn).map(({ name }) => name);
    const wasWaiting = workbench.state.query !== '' && !workbench.bind();
    const added = await addFiles(workbench, sources);
    if (added.length === 0) return;
    if (wasWaiting || added.every(({ name }) => names.includes(name)))
      refitAnalysis(workbench, added);
    else suggestAnalysis(workbench, added);
    const doubtful = added.find(({ reading }) => reading.notices.some(({ isDoubt }) => isDoubt));
    if (doubtful) workbench.set({ importing: doubtful });
  });
}

/** Reads a file with other settings. If that fails, its earlier reading stays open. */
export async function reimport(
  workbench: Workbench,
  source: WorkspaceFile,
): Promise<Failure | null> {
  async function readAgain(): Promise<void> {
    const { files } = workbench.state;
    const earlier = files.find((file) => file.blob === source.blob);
    if (!earlier) return suggestAnalysis(workbench, [await addFile(workbench, source)]);
    const file = await read(workbench, { ...earlier, settings: source.settings }, [earlier]);
    setFiles(workbench, files.with(files.indexOf(earlier), file));
    announce(workbench, file);
    refitAnalysis(workbench, [file], !hasSameAxis(earlier, file));
  }
  let failure: Failure | null = null;
  await changeUndoably(workbench, () =>
    readAgain().catch((error: unknown) => {
      failure = toFailure(error);
      if (!workbench.state.importing) reportUnread(workbench, source, error);
    }),
  );
  return failure;
}

export function closeTable(workbench: Workbench, { fileId, ownName }: CatalogTable): Promise<void> {
  return changeUndoably(workbench, async () => {
    workbench.engine.tell('close', { fileId, table: ownName });
    const files = workbench.state.files.flatMap((file) => {
      if (file.id !== fileId) return [file];
      const tables = file.reading.tables.filter((table) => table.name !== ownName);
      const closedTables = [...(file.closedTables ?? []), ownName];
      return tables.length > 0
        ? [{ ...file, closedTables, reading: { ...file.reading, tables } }]
        : [];
    });
    setFiles(workbench, files);
    if (!workbench.bind()) suggestAnalysis(workbench);
  });
}
