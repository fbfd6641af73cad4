import { max } from 'd3-array';
import { tell } from '../../worker/client';
import { toFailure } from '../../../core/engine/failure';
import { askLong } from '../../worker/long-work';
import { buildCatalog, seriesOf } from '../../../core/query/catalog';
import { compute, stopComputing } from './compute';
import { say } from './messages';
import { getState, setState, type OpenFile, type WorkspaceFile } from './store';

let queue: Promise<unknown> = Promise.resolve();
let lastFileId = 0;

/** Changes to the open files run one at a time, and the query runs again after the last. */
export function changeFiles(task: () => Promise<void> | void): Promise<void> {
  stopComputing();
  setState(({ fileTasks }) => ({ fileTasks: fileTasks + 1 }));
  const done = queue
    .then(task)
    .catch((error: unknown) => say('files', { kind: 'error', text: toFailure(error).message }))
    .finally(() => {
      setState(({ fileTasks }) => ({ fileTasks: fileTasks - 1, status: 'computing' }));
      compute();
    });
  queue = done;
  return done;
}

/** Reads a file in the worker. The page does not list it until `setFiles` does. */
export async function read(file: WorkspaceFile, leaving: readonly OpenFile[]): Promise<OpenFile> {
  const { name, blob, settings, closedTables, sampleId, renamedTables } = file;
  const id = ++lastFileId;
  const reading = await askLong(`Reading ${name}`, 'open', {
    fileId: id,
    file: { name, blob, settings, closedTables },
    leaving: leaving.map((each) => each.id),
  });
  const staying = getState().files.filter((each) => !leaving.includes(each));
  const colorsUsed = max(staying, (each) => each.firstSerial + countSeries(each)) ?? 0;
  const firstSerial = leaving.find((each) => each.name === name)?.firstSerial ?? colorsUsed;
  return { name, blob, settings, closedTables, sampleId, renamedTables, id, firstSerial, reading };
}

function countSeries({ reading }: OpenFile): number {
  return reading.tables.reduce((count, table) => count + table.series.length, 0);
}

export function fileTopic(name: string): string {
  return `file ${name}`;
}

/** Lists these files, and frees the others. */
export function setFiles(files: readonly OpenFile[]): void {
  const before = getState();
  for (const old of before.files) {
    if (files.some((file) => file.id === old.id)) continue;
    tell('close', { fileId: old.id });
    if (files.some((file) => file.name === old.name)) continue;
    say(fileTopic(old.name));
    say(`replaced ${old.name}`);
  }
  const catalog = buildCatalog(files.map((file) => ({ ...file, tables: file.reading.tables })));
  const stillOpen = new Set(seriesOf(catalog).map(({ series }) => series));
  const fits = before.draft?.inputs.every(
    (each) => each.kind === 'list' || stillOpen.has(each.series),
  );
  setState({ files, catalog, draft: fits ? before.draft : null });
}
