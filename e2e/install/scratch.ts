import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { cp, mkdir, readdir, rm } from 'node:fs/promises';
import path from 'node:path';
import { promisify } from 'node:util';

export const ROOT = path.resolve(import.meta.dirname, '../..');

const NOT_COPIED = ['.git', 'node_modules', 'dist', 'test-results', 'playwright-report'];
const AUTHOR = ['-c', 'user.name=Test', '-c', 'user.email=test@example.org'];

/** As in a new terminal: without the checkout's programs, or what its own build has set. */
export function userEnvironment() {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(GIT_|NODE_ENV|FORCE_COLOR)/.test(name),
  );
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return {
    ...Object.fromEntries(inherited),
    PATH: folders.filter((folder) => !folder.startsWith(ROOT)).join(path.delimiter),
    npm_config_prefer_offline: 'true',
  };
}

export function run(cwd: string, program: string, ...args: string[]) {
  return promisify(execFile)(program, args, { cwd, env: userEnvironment() });
}

/** A folder outside the checkout, and the servers that were started in it. */
export class Scratch {
  private readonly servers: ChildProcess[] = [];

  constructor(private readonly root: string) {}

  async emptyFolder(name: string) {
    const folder = path.join(this.root, name);
    await mkdir(folder);
    return folder;
  }

  /** A repository of the checkout as it is now, so that uncommitted changes are tested too. */
  async repository() {
    const folder = await this.emptyFolder('repository');
    for (const name of await readdir(ROOT)) {
      if (NOT_COPIED.includes(name)) continue;
      await cp(path.join(ROOT, name), path.join(folder, name), { recursive: true });
    }
    await run(folder, 'git', 'init');
    await run(folder, 'git', 'add', '--all');
    await run(folder, 'git', ...AUTHOR, 'commit', '--quiet', '--no-gpg-sign', '-m', 'Snapshot');
    return folder;
  }

  async freshClone() {
    await run(this.root, 'git', 'clone', await this.repository(), 'clone');
    return path.join(this.root, 'clone');
  }

  /** Starts a command, and waits for it to print its address. */
  serve(cwd: string, program: string, ...args: string[]) {
    // In a process group of its own, since npm does not pass every signal on.
    const server = spawn(program, args, { cwd, env: userEnvironment(), detached: true });
    this.servers.push(server);
    let output = '';
    return new Promise<{ address: string; output: string }>((resolve, reject) => {
      function read(chunk: Buffer) {
        output += chunk.toString();
        const address = /Warpline is at (\S+)\n/.exec(output)?.[1];
        if (address) resolve({ address, output });
      }
      server.stdout.on('data', read);
      server.stderr.on('data', read);
      server.on('error', reject);
      server.on('close', () => reject(new Error(`${program} ended:\n${output}`)));
    });
  }

  async remove() {
    for (const { pid, exitCode, signalCode } of this.servers) {
      if (pid && exitCode === null && signalCode === null) process.kill(-pid);
    }
    await rm(this.root, { recursive: true, force: true, maxRetries: 3 });
  }
}
