// Checks Node's version, and installs the packages unless they are all there.
import { readFileSync } from 'node:fs';
import process from 'node:process';
import { isInRange, isInstalled } from './requirements.js';
import { fail, run } from './run.js';

// The last two flags undo what `npm install --global` or `npm pack --dry-run` would hand down.
const INSTALL = 'npm ci --include=dev --include=optional --ignore-scripts --no-global --no-dry-run';

const { engines } = JSON.parse(readFileSync('package.json', 'utf8'));
if (!isInRange(process.versions.node, engines.node)) {
  fail(
    `Warpline needs Node ${engines.node}, and this is Node ${process.versions.node}. Nothing was ` +
      'installed. Change to one of those versions, and try again.',
  );
}

const hasGlibc = JSON.stringify(process.report.getReport()).includes('glibcVersionRuntime');
const platform = { os: process.platform, cpu: process.arch, libc: hasGlibc ? 'glibc' : 'musl' };
if (!isInstalled('.', platform) && !run(INSTALL)) {
  fail("The packages could not be installed. npm's reason is above.");
}
