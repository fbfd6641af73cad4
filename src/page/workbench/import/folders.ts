import { formatCount, plural } from '../../../core/base/format';
import { LIMITS } from '../../../core/base/limits';
import { compareNames, isDataName, isLitter } from '../../../core/read/formats/data-names';
import { quotedList } from '../../../core/read/terms/wording';
import type { Workbench } from '../../state/workbench';

/** A whole disk may be dropped by mistake. */
const MOST_ENTRIES = 10 * LIMITS.partsPerFile;

function isFolder(entry: FileSystemEntry): entry is FileSystemDirectoryEntry {
  return entry.isDirectory;
}

/** The entries with those of all their folders, or null if they are too many. */
async function listAll(dropped: readonly FileSystemEntry[]): Promise<FileSystemEntry[] | null> {
  const entries = [...dropped];
  for (const entry of entries) {
    if (!isFolder(entry) || isLitter(`${entry.name}/`)) continue;
    const reader = entry.createReader();
    // Each call gives only the next hundred or so.
    for (;;) {
      const more = await new Promise<FileSystemEntry[]>(reader.readEntries.bind(reader));
      if (more.length === 0) break;
      if (entries.push(...more) > MOST_ENTRIES) return null;
    }
  }
  return entries;
}

/** Where folders have files of one name, these are named by their paths. */
async function fileOf(entry: FileSystemEntry, all: readonly FileSystemEntry[]): Promise<File> {
  const file = await new Promise<File>((resolve, reject) =>
    (entry as FileSystemFileEntry).file(resolve, reject),
  );
  const hasNamesake = all.some((other) => other !== entry && other.name === entry.name);
  return hasNamesake ? new File([file], entry.fullPath.slice(1).replaceAll('/', ' ')) : file;
}

/** The data files in dropped folders, and the files dropped beside them. It says what it skips. */
export async function filesInFolders(
  workbench: Workbench,
  dropped: readonly FileSystemEntry[],
): Promise<File[]> {
  const names = quotedList(dropped.filter(isFolder).map(({ name }) => name));
  const refuse = (text: string): File[] => {
    workbench.say('folder', { kind: 'error', text });
    return [];
  };
  try {
    const listed = await listAll(dropped);
    const files = listed?.filter(({ isFile, name }) => isFile && !isLitter(name)) ?? [];
    const data = files.filter((entry) => dropped.includes(entry) || isDataName(entry.name));
    if (!listed || data.length > LIMITS.partsPerFile) {
      return refuse(
        `There are more than ${formatCount(LIMITS.partsPerFile)} files in ${names}. Drop fewer at a time.`,
      );
    }
    if (data.length === 0)
      return refuse(`There are no data files in ${names}. Drop the files themselves.`);
    const others = files.filter((entry) => !data.includes(entry)).map(({ name }) => name);
    const text = `Skipped ${plural(others.length, 'other file')} in ${names}: ${quotedList(others)}.`;
    if (others.length > 0) workbench.say('folder', { kind: 'notice', text });
    data.sort((a, b) => compareNames(a.fullPath, b.fullPath));
    return await Promise.all(data.map((entry) => fileOf(entry, data)));
  } catch {
    return refuse(`The browser could not list ${names}. Drop the files themselves.`);
  }
}
