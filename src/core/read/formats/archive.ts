import type { Bytes } from '../../base/bytes';
import { plural } from '../../base/format';
import { BlobWriter } from '../bytes/blob-writer';
import { EXPORT_AS_CSV, notATable, SAVE_AS_XLSX } from '../bytes/file-kind';
import { uniqueNames } from '../layout/column-names';
import { FileFault, LimitFault } from '../terms/fault';
import { tooManyParts } from '../terms/limit-faults';
import type { ReadNotice } from '../terms/outcome';
import { quoted, quotedList, skippedPart } from '../terms/wording';
import { compareNames, isDataName, isLitter } from './data-names';
import type { Contents, Opening, Part } from './part';
import { openWorkbook, WORKBOOK_PATH } from './workbook';
import { claimEntries, listZip, unzip, type ZipEntry } from './zip';

type OpenMember = (name: string, blob: Bytes) => Promise<Contents>;

/** Documents that are zip files inside, by an entry that gives them away. */
const OTHER_DOCUMENTS = [
  ['xl/workbook.bin', 'a binary Excel workbook', SAVE_AS_XLSX],
  ['META-INF/manifest.xml', 'an OpenDocument file', SAVE_AS_XLSX],
  ['Index/Document.iwa', 'a Numbers document', SAVE_AS_XLSX],
  ['[Content_Types].xml', 'an Office document without sheets', EXPORT_AS_CSV],
];

async function unpacked(entry: ZipEntry, { pacer }: Opening): Promise<Blob> {
  const output = new BlobWriter();
  for await (const { bytes } of unzip(entry)) {
    output.add(bytes);
    await pacer.pause();
  }
  return output.toBlob();
}

async function openArchive(
  entries: readonly ZipEntry[],
  opening: Opening,
  openMember: OpenMember,
): Promise<Contents> {
  const members = entries.filter(({ path }) => isDataName(path));
  members.sort((a, b) => compareNames(a.path, b.path));
  if (members.length > opening.limits.partsPerFile) throw tooManyParts(opening.limits);
  const others = entries
    .map(({ path }) => path)
    .filter((path) => !isDataName(path) && !isLitter(path));
  if (members.length === 0) {
    const held = others.length > 0 ? `, only ${quotedList(others)}` : '';
    throw new FileFault(`It holds no data files${held}. Unpack it, and open the tables in it.`);
  }
  claimEntries(members, opening);

  const parts: Part[] = [];
  const notices: ReadNotice[] = [];
  const paths = uniqueNames(members.map(({ path }) => path));
  for (const [at, entry] of members.entries()) {
    const blob = await unpacked(entry, opening);
    try {
      const contents = await openMember(entry.path.replace(/.*\//, ''), blob);
      for (const part of contents.parts) {
        parts.push({ ...part, name: [paths[at], part.name].filter(Boolean).join('/') });
      }
      for (const { text } of contents.notices)
        notices.push({ text: `${quoted(paths[at])}: ${text}` });
    } catch (error) {
      if (!(error instanceof FileFault) || error instanceof LimitFault) throw error;
      if (members.length === 1) throw error;
      notices.push({ text: skippedPart(paths[at], error) });
    }
  }
  if (others.length > 0) {
    notices.push({
      text: `Skipped ${plural(others.length, 'other file')}: ${quotedList(others)}.`,
    });
  }
  return { parts, notices };
}

/** A workbook or an archive. Without `openMember`, it is itself in an archive. */
export async function openZip(
  zip: Blob,
  tableName: string,
  opening: Opening,
  openMember: OpenMember | null,
): Promise<Contents> {
  const entries = await listZip(zip);
  const paths = new Set(entries.map(({ path }) => path));
  if (paths.has(WORKBOOK_PATH)) return openWorkbook(entries, tableName, opening);
  for (const [path, kind, wayOut] of OTHER_DOCUMENTS) {
    if (paths.has(path)) throw notATable(kind, wayOut);
  }
  if (!openMember) throw notATable('an archive within an archive', 'Unpack the outer one.');
  return openArchive(entries, opening, openMember);
}
