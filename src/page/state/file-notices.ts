import { sort } from 'd3-array';
import { toFailure } from '../../core/engine/failure';
import type { Catalog, CatalogTable } from '../../core/query/catalog';
import type { ImportSettings } from '../../core/read/terms/settings';
import type { Message, OpenFile, WorkspaceFile } from './state';
import type { Workbench } from './workbench';

export function readingNotices(
  file: OpenFile,
  reread: (settings: ImportSettings) => void,
): Message[] {
  // Doubts matter most, and then the guesses that have another reading.
  const notices = sort(
    file.reading.notices,
    ({ isDoubt }) => !isDoubt,
    ({ offer }) => !offer,
  );
  return notices.map(({ text, isDoubt, offer, moreOffers = [] }) => ({
    kind: 'notice',
    title: file.name,
    text,
    isDoubt,
    offers: (offer ? [offer, ...moreOffers] : []).map(({ label, settings }) => ({
      label,
      accept: () => reread({ ...file.settings, ...settings }),
    })),
  }));
}

/** Tells of the tables that have lost their names to a newer file. */
export function renamingNotices(before: Catalog, after: Catalog, file: OpenFile): Message[] {
  const nameBefore = ({ fileId, ownName }: CatalogTable): string | undefined =>
    before.find((old) => old.fileId === fileId && old.ownName === ownName)?.name;
  return after
    .filter((table) => table.name !== table.ownName && nameBefore(table) === table.ownName)
    .map((table) => ({
      kind: 'notice',
      text: `${file.name} now has the table name ${table.ownName}. The earlier table is called ${table.name}.`,
    }));
}

export function reportUnread(workbench: Workbench, file: WorkspaceFile, error: unknown): void {
  const { kind, message } = toFailure(error);
  const say = (said: Message): void => workbench.say(`unread ${file.name}`, said);
  const offer = { label: 'Import settings', accept: () => workbench.set({ importing: file }) };
  if (kind === 'cancelled') say({ kind: 'notice', text: `Reading ${file.name} was cancelled.` });
  else if (kind === 'input') say({ kind: 'error', text: message, offers: [offer] });
  else say({ kind: 'error', text: `${file.name} was not read. ${message}` });
}
