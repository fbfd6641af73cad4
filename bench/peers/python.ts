import { spawnSync } from 'node:child_process';
import path from 'node:path';

export interface PeerReport {
  readonly version: string;
  readonly timings: Record<string, { ms: number; answer: number }>;
}

const SCRIPT = path.join(import.meta.dirname, 'peers.py');
const IS_WINDOWS = process.platform === 'win32';

/** These would hold a peer's arithmetic back. */
const HANDICAPS = { OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };

function run(folder: string, program: string, ...args: string[]): string {
  const env = { ...process.env, ...HANDICAPS };
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    cwd: folder,
    env,
    encoding: 'utf8',
  });
  if (status !== 0) throw error ?? new Error(stderr.trim().split('\n').at(-1));
  return stdout;
}

/** Installs a peer from PyPI into an environment within the folder, and times it on its files. */
export function timePeer(folder: string, name: string, sizes: object): PeerReport {
  run(folder, IS_WINDOWS ? 'python' : 'python3', '-m', 'venv', 'venv');
  const python = path.join(folder, 'venv', IS_WINDOWS ? 'Scripts' : 'bin', 'python');
  run(
    folder,
    python,
    '-m',
    'pip',
    'install',
    '--quiet',
    '--disable-pip-version-check',
    'numpy',
    name,
  );
  return JSON.parse(run(folder, python, SCRIPT, name, JSON.stringify(sizes)));
}
