import type { Failure } from '../../../core/engine/protocol';
import type { Catalog, CatalogTable } from '../../../core/query/catalog';
import type { ImportSettings } from '../../../core/read/terms/settings';
import { getState, setState, type Message, type OpenFile, type WorkspaceFile } from './store';

type Said = Omit<Message, 'topic'>;

export function readingNotices(file: OpenFile, reread: (settings: ImportSettings) => void): Said[] {
  // A guess with another reading matters most, so it comes first.
  const notices = file.reading.notices.toSorted((a, b) => Number(!a.offer) - Number(!b.offer));
  return notices.map(({ text, offer }) => ({
    kind: 'notice',
    title: file.name,
    text,
    offer: offer && {
      label: offer.label,
      accept: () => reread({ ...file.settings, ...offer.settings }),
    },
  }));
}

/** Tells of the tables that have lost their names to a newer file since the catalog `before`. */
export function renamingNotices(before: Catalog, file: OpenFile): Said[] {
  const nameBefore = ({ fileId, ownName }: CatalogTable): string | undefined =>
    before.find((old) => old.fileId === fileId && old.ownName === ownName)?.name;
  return getState()
    .catalog.filter((table) => table.name !== table.ownName && nameBefore(table) === table.ownName)
    .map((table) => ({
      kind: 'notice',
      text: `${file.name} now has the table name ${table.ownName}. The earlier table is called ${table.name}.`,
    }));
}

export function failureMessage(file: WorkspaceFile, { kind, message }: Failure): Said {
  if (kind === 'cancelled') return { kind: 'notice', text: `Reading ${file.name} was cancelled.` };
  if (kind !== 'input') return { kind: 'error', text: `${file.name} was not read. ${message}` };
  const offer = { label: 'Import settings', accept: () => setState({ importing: file }) };
  return { kind: 'error', text: message, offer };
}
