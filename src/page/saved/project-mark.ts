// Apart from the format itself, so that the page can tell a project file without loading that.
import type { SourceFile } from '../../core/engine/protocol';

export const PROJECT_MARK = 'warpline-project ';
export const PROJECT_EXTENSION = '.warpline';

/** By its name, so that a damaged one is reported as such, or by its start, if it was renamed. */
export async function isProjectFile({
  name,
  blob,
}: Pick<SourceFile, 'name' | 'blob'>): Promise<boolean> {
  if (name.toLowerCase().endsWith(PROJECT_EXTENSION)) return true;
  const start = blob.slice(0, PROJECT_MARK.length).text();
  return (await start.catch(() => '')) === PROJECT_MARK;
}
