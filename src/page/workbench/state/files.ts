import { tell } from '../../worker/client';
import { toFailure } from '../../../core/engine/failure';
import type { Failure } from '../../../core/engine/protocol';
import { writeQuery } from '../../../core/functions/draft';
import { coversData, usesAxis } from '../../presets/edit';
import { firstDraft, switchFunction } from '../../presets/suggest';
import { fileStem, type CatalogTable } from '../../../core/query/catalog';
import { printQuery } from '../../../core/query/print';
import { pruneHistory, setAnalysis } from './analysis';
import { tryBinding } from './compute';
import { failureMessage, readingNotices, renamingNotices } from './file-notices';
import { changeFiles, fileTopic, read, setFiles } from './file-tasks';
import { say } from './messages';
import { getState, setState, type OpenFile, type WorkspaceFile } from './store';

/** Starts a sensible analysis of the given files, or of any that are open. */
function suggestAnalysis(fileIds: readonly number[] = []): void {
  const { catalog } = getState();
  const fresh = catalog.filter((table) => fileIds.includes(table.fileId));
  const draft = catalog.length > 0 && firstDraft(catalog, fresh.length > 0 ? fresh : catalog);
  setAnalysis({ query: draft ? printQuery(writeQuery(draft)) : '', view: {} });
}

/** Starts the same function afresh if its ranges no longer mean what they did on the data. */
function refitAnalysis(hasNewAxis: boolean): void {
  const draft = tryBinding();
  if (!draft || !usesAxis(draft) || (!hasNewAxis && coversData(draft))) return;
  const fresh = switchFunction(getState().catalog, draft.definition, {
    ...draft,
    settings: {},
    where: [],
  });
  setAnalysis({ query: printQuery(writeQuery(fresh)), view: {} });
  const text =
    'The query’s ranges did not fit the new times, so it starts afresh. Undo brings it back.';
  say('refitted', { kind: 'notice', text });
}

/** A new zone is no new axis: ranges are written in wall-clock time, and move along with it. */
function axisKey({ reading }: OpenFile): string {
  return JSON.stringify({ ...reading.tables[0].axis, zone: undefined });
}

export function freeName(name: string): string {
  const stem = fileStem(name);
  for (let number = 2; ; number++) {
    const free = `${stem}_${number}${name.slice(stem.length)}`;
    if (!getState().files.some((file) => file.name === free)) return free;
  }
}

/** Lists a file that has been read, in the place of those that it replaces. */
export function adopt(file: OpenFile, leaving: readonly OpenFile[]): void {
  const { files, catalog } = getState();
  setFiles([...files.filter((each) => !leaving.includes(each)), file]);
  announce(file);
  const renamings = renamingNotices(catalog, file);
  if (renamings.length > 0) say('renamed', ...renamings);
}

function announce(file: OpenFile): void {
  const notices = readingNotices(file, (settings) => void reimport({ ...file, settings }));
  say(fileTopic(file.name), ...notices);
}

function offerToKeepBoth(earlier: OpenFile): void {
  const keep = (): Promise<void> =>
    changeFiles(async () => {
      const file = await read({ ...earlier, name: freeName(earlier.name) }, []);
      setFiles([file, ...getState().files]);
      const text = `The earlier ${earlier.name} is open again, as ${file.name}.`;
      say(`replaced ${earlier.name}`, { kind: 'notice', text });
    });
  say(`replaced ${earlier.name}`, {
    kind: 'notice',
    text: `${earlier.name} replaced the earlier file of that name.`,
    offer: { label: 'Keep both', accept: () => void keep() },
  });
}

function displacedBy(name: string): OpenFile[] {
  return getState().files.filter((file) => file.sampleId || file.name === name);
}

function clearErrors(): void {
  setState(({ messages }) => ({ messages: messages.filter(({ kind }) => kind !== 'error') }));
}

/** Opens the user's own files. They put any sample away, and replace files of the same name. */
export function openFiles(chosen: readonly { name: string; blob: Blob }[]): Promise<void> {
  const entered = getState().entries;
  return changeFiles(async () => {
    clearErrors();
    const hadSample = getState().files.some((file) => file.sampleId);
    const wasWaiting = getState().query !== '' && !tryBinding();
    const opened: OpenFile[] = [];
    let isAllReplaced = true;
    for (const { name, blob } of chosen) {
      const source = { name, blob, settings: {} };
      const leaving = displacedBy(name);
      try {
        const file = await read(source, leaving);
        adopt(file, leaving);
        opened.push(file);
      } catch (error) {
        const failure = toFailure(error);
        say(`unread ${name}`, failureMessage(source, failure));
        if (failure.kind === 'cancelled') break;
        continue;
      }
      const replaced = leaving.find((file) => !file.sampleId);
      if (replaced) offerToKeepBoth(replaced);
      else isAllReplaced = false;
    }
    const wasTypedMeanwhile = getState().entries !== entered;
    if (opened.length === 0 || wasTypedMeanwhile) return;
    if ((isAllReplaced || wasWaiting) && tryBinding()) refitAnalysis(false);
    else suggestAnalysis(opened.map(({ id }) => id));
    if (hadSample) setState({ past: [], future: [] });
  });
}

/** Reads a file with other settings. If that fails, its earlier reading stays open. */
export async function reimport(source: WorkspaceFile): Promise<Failure | null> {
  let failure: Failure | null = null;
  await changeFiles(async () => {
    const earlier = getState().files.find((file) => file.blob === source.blob);
    const leaving = earlier ? [earlier] : displacedBy(source.name);
    try {
      const file = await read({ ...source, closedTables: earlier?.closedTables }, leaving);
      say(`unread ${source.name}`);
      if (earlier) {
        setFiles(getState().files.map((each) => (each === earlier ? file : each)));
        announce(file);
      } else {
        adopt(file, leaving);
      }
      if (earlier && tryBinding()) refitAnalysis(axisKey(earlier) !== axisKey(file));
      else suggestAnalysis([file.id]);
      pruneHistory();
    } catch (error) {
      failure = toFailure(error);
      if (!getState().importing) say(`unread ${source.name}`, failureMessage(source, failure));
    }
  });
  return failure;
}

export function closeTable({ fileId, ownName }: CatalogTable): Promise<void> {
  return changeFiles(() => {
    tell('close', { fileId, table: ownName });
    const files = getState().files.flatMap((file) => {
      if (file.id !== fileId) return [file];
      const tables = file.reading.tables.filter((table) => table.name !== ownName);
      const closedTables = [...(file.closedTables ?? []), ownName];
      return tables.length > 0
        ? [{ ...file, closedTables, reading: { ...file.reading, tables } }]
        : [];
    });
    setFiles(files);
    if (!tryBinding()) suggestAnalysis();
    pruneHistory();
  });
}
