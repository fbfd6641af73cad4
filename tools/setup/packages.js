// Installs the packages, unless they are there. Plain JavaScript, since it runs before any is.
import { existsSync, readFileSync } from 'node:fs';
import { fail, run } from './run.js';

/** @typedef {{ version: string, optional?: boolean }} LockedPackage */

// The last two flags undo what `npm install --global` or `npm pack --dry-run` would hand down.
const INSTALL = 'npm ci --include=dev --ignore-scripts --no-global --no-dry-run';

/**
 * @param {string} folder
 * @returns {string | undefined}
 */
function installedVersion(folder) {
  const manifest = `${folder}/package.json`;
  return existsSync(manifest) ? JSON.parse(readFileSync(manifest, 'utf8')).version : undefined;
}

/** @returns {boolean} */
function matchesLockFile() {
  /** @type {Record<string, LockedPackage>} */
  const locked = JSON.parse(readFileSync('package-lock.json', 'utf8')).packages;
  return Object.entries(locked)
    .filter(([folder, { optional }]) => folder !== '' && !optional)
    .every(([folder, { version }]) => installedVersion(folder) === version);
}

if (!matchesLockFile() && !run(INSTALL)) {
  fail("The packages could not be installed. npm's reason is above.");
}
