import { spawnSync } from 'node:child_process';
import console from 'node:console';
import process from 'node:process';

/**
 * Runs a shell command. Its output goes to stderr, since `npm pack` answers on stdout.
 * @param {string} command
 * @returns {boolean} Whether it succeeded.
 */
export function run(command) {
  console.error(`> ${command}`);
  return spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] }).status === 0;
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(`\n${message}`);
  process.exit(1);
}
