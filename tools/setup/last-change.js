import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';

/**
 * @param {string} file A file or a folder.
 * @returns {number} 0 if there is none.
 */
export function lastChange(file) {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) return 0;
  const inside = stats.isDirectory() ? readdirSync(file) : [];
  return Math.max(stats.mtimeMs, ...inside.map((name) => lastChange(path.join(file, name))));
}
