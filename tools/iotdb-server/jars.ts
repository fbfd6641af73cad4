import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const POM = fileURLToPath(new URL('pom.xml', import.meta.url));
const LAUNCHER = fileURLToPath(new URL('OnLoopback.java', import.meta.url));

export interface Jars {
  readonly classPath: string;
  readonly udfLibrary: string;
}

function run(command: string, flags: readonly string[]): void {
  const { status, error } = spawnSync(command, flags, { stdio: ['ignore', 2, 2] });
  if (error) throw new Error(`IoTDB needs JDK 17 and Maven, but ${command} is not on PATH.`);
  if (status !== 0) throw new Error(`${command} failed, for the reason above.`);
}

function download(folder: string): void {
  console.error('Fetching Apache IoTDB with Maven. This happens once.');
  mkdirSync(path.dirname(folder), { recursive: true });
  // The folder gets its name only when it is whole.
  const partial = mkdtempSync(`${folder}-partial-`);
  try {
    const goal = ['dependency:copy-dependencies', '-DincludeScope=runtime'];
    run('mvn', ['--quiet', '--batch-mode', '--file', POM, ...goal, `-DoutputDirectory=${partial}`]);
    run('javac', ['-d', partial, LAUNCHER]);
    renameSync(partial, folder);
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
}

/** The jars that pom.xml names, from the user's cache. */
export function fetchJars(): Jars {
  const cache = process.env.XDG_CACHE_HOME || path.join(homedir(), '.cache');
  const hash = createHash('sha256').update(readFileSync(POM)).update(readFileSync(LAUNCHER));
  const folder = path.join(cache, 'warpline', `iotdb-${hash.digest('hex').slice(0, 12)}`);
  if (!existsSync(folder)) download(folder);

  const jars = readdirSync(folder)
    .filter((name) => name.endsWith('.jar'))
    .map((name) => path.join(folder, name));
  const udfLibrary = jars.find((jar) => path.basename(jar).startsWith('library-udf'));
  if (!udfLibrary) throw new Error(`${folder} has no UDF library. Delete it and try again.`);
  const classPath = [folder, ...jars.filter((jar) => jar !== udfLibrary)].join(path.delimiter);
  return { classPath, udfLibrary };
}
