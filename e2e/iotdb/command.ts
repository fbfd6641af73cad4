import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { login } from './seeding';

/** The built command, logged in to the server at an address. */
export function warpline(address: string, words: string[], password = login.password) {
  const flags = ['--iotdb', address, '--user', login.user];
  const child = spawn(process.execPath, ['bin/warpline.js', ...words, ...flags], {
    env: { ...process.env, IOTDB_PASSWORD: password },
  });
  const text = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (piece) => (text.stdout += piece));
  child.stderr.setEncoding('utf8').on('data', (piece) => (text.stderr += piece));
  const ended = once(child, 'close').then(([status]) => ({ status, ...text }));
  return { child, text, ended };
}
