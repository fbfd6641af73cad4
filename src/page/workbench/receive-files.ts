import { isProjectFile } from '../saved/project-mark';
import { loadArrivals } from './arrivals/first-load';
import { changeFiles } from './state/file-tasks';
import { openFiles } from './state/files';

/** Opens the files that it has a use for, and returns the others. */
type Claim = (files: readonly File[]) => readonly File[];

const PLAINLY_DATA = /\.(csv|tsv|gz)$/i;

let claim: Claim = (files) => files;

/** Lets an analysis that waits for its files have the first pick. */
export function claimFilesWith(next: Claim): void {
  claim = next;
}

export function openAsData(files: readonly File[]): void {
  if (files.length > 0) void openFiles(files.map((file) => ({ name: file.name, blob: file })));
}

async function sortAndOpen(files: readonly File[]): Promise<void> {
  const areProjects = await Promise.all(files.map(isProjectFile));
  const projects = files.filter((_, index) => areProjects[index]);
  if (projects.length > 0) (await loadArrivals())?.openProjects(projects);
  openAsData(claim(files.filter((file) => !projects.includes(file))));
}

/** Where files arrive, whether by the picker, a drop or a paste. */
export function receiveFiles(files: readonly File[]): void {
  if (files.every(({ name }) => PLAINLY_DATA.test(name))) return openAsData(claim(files));
  const sorting = sortAndOpen(files);
  // Marks the result as busy from this moment on.
  void changeFiles(() => sorting);
}
