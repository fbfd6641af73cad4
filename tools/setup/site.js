// Builds dist/, unless it is newer than all that it is made from.
import { lastChange } from './last-change.js';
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

const isCurrent = lastChange(WRITTEN_LAST) > Math.max(...SOURCES.map(lastChange));
if (!isCurrent && !run('npm run build')) {
  fail('The app could not be built. The reason is above.');
}
