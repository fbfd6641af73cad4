// Builds dist/, unless it is newer than all that it is made from.
import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { fail, run } from './run.js';

const SOURCES = [
  'src',
  'public',
  'tools',
  'index.html',
  'vite.config.ts',
  'package.json',
  'package-lock.json',
];
/** A build that fails or is stopped does not get as far as this file. */
const WRITTEN_LAST = 'dist/sw.js';

/**
 * @param {string} file A file or a folder.
 * @returns {number} 0 if there is none.
 */
function lastChange(file) {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) return 0;
  const inside = stats.isDirectory() ? readdirSync(file) : [];
  return Math.max(stats.mtimeMs, ...inside.map((name) => lastChange(path.join(file, name))));
}

const isCurrent = lastChange(WRITTEN_LAST) > Math.max(...SOURCES.map(lastChange));
if (!isCurrent && !run('npm run build')) {
  fail('The app could not be built. The reason is above.');
}
