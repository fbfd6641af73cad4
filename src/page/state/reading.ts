// Keeps the page's list of files and the engine's tables alike. Call these within `changeFiles`.
import { max, sum } from 'd3-array';
import type { FileReading } from '../../core/engine/protocol';
import { buildCatalog, seriesOf } from '../../core/query/catalog';
import type { OpenFile, WorkspaceFile } from './state';
import type { Workbench } from './workbench';

export function load(
  workbench: Workbench,
  fileId: number,
  { name, blob, settings, closedTables }: WorkspaceFile,
  leaving: readonly OpenFile[] = [],
): Promise<FileReading> {
  const file = { name, blob, settings, closedTables };
  return workbench.longTasks.run(`Reading ${name}`, (options) =>
    workbench.engine.ask('open', { fileId, file, leaving: leaving.map(({ id }) => id) }, options),
  );
}

function nextSerial({ firstSerial, reading }: OpenFile): number {
  return firstSerial + sum(reading.tables, ({ series }) => series.length);
}

/** Reads a file in the engine. The page does not list it until `setFiles` does. */
export async function read(
  workbench: Workbench,
  file: WorkspaceFile,
  leaving: readonly OpenFile[],
): Promise<OpenFile> {
  const id = workbench.newId();
  const reading = await load(workbench, id, file, leaving);
  const staying = workbench.state.files.filter((open) => !leaving.includes(open));
  const replaced = leaving.find(({ name }) => name === file.name);
  const firstSerial = replaced?.firstSerial ?? max(staying, nextSerial) ?? 0;
  return { ...file, id, firstSerial, reading };
}

/** A new zone is no new axis: ranges are written in wall-clock time, and move along with it. */
export function hasSameAxis(a: OpenFile, b: OpenFile): boolean {
  const [first, second] = [a, b].map(({ reading }) =>
    JSON.stringify({ ...reading.tables[0].axis, zone: undefined }),
  );
  return first === second;
}

/** Lists these files. It frees the others, and takes away what was said about them. */
export function setFiles(workbench: Workbench, files: readonly OpenFile[]): void {
  const before = workbench.state;
  for (const { id, name, blob } of before.files) {
    if (files.some((file) => file.id === id)) continue;
    workbench.engine.tell('close', { fileId: id });
    workbench.say(`file ${name}`);
    if (files.some((file) => file.blob === blob)) continue;
    workbench.say(`replaced ${name}`);
    if (before.importing?.blob === blob) workbench.set({ importing: null });
  }
  const catalog = buildCatalog(files.map((file) => ({ ...file, tables: file.reading.tables })));
  const stillOpen = new Set(seriesOf(catalog).map(({ series }) => series));
  const fits = before.draft?.inputs.every(
    (each) => each.kind === 'list' || stillOpen.has(each.series),
  );
  workbench.set({ files, catalog, draft: fits ? before.draft : null });
}
