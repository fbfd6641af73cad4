import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { build, type Plugin } from 'vite';
import type { Release } from '../../src/page/offline/names.ts';

const SOURCE = path.resolve(import.meta.dirname, '../../src/page/offline/service-worker/main.ts');
const OUTPUT = 'sw.js';

function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => statSync(path.join(folder, file)).isFile())
    .map((file) => file.replaceAll(path.sep, '/'));
}

function digestOf(folder: string, files: readonly string[]): string {
  const hash = createHash('sha256');
  for (const file of files) hash.update(file).update(readFileSync(path.join(folder, file)));
  return hash.digest('hex').slice(0, 16);
}

async function buildWorker(outDir: string, release: Release): Promise<void> {
  await build({
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    define: { RELEASE: JSON.stringify(release) },
    build: {
      outDir,
      emptyOutDir: false,
      rolldownOptions: { input: SOURCE, output: { format: 'iife', entryFileNames: OUTPUT } },
    },
  });
}

/** Builds the service worker once the rest of the site is written, with the list of its files. */
export function serviceWorker({ leaveOut }: { leaveOut: readonly string[] }): Plugin {
  return {
    name: 'service-worker',
    apply: 'build',
    async writeBundle({ dir }, bundle) {
      const entry = Object.values(bundle).find((file) => file.type === 'chunk' && file.isEntry);
      if (!dir || !entry) throw new Error('The service worker needs a built page to keep.');
      const files = filesIn(dir)
        .filter((file) => file !== OUTPUT && !leaveOut.includes(file))
        .toSorted();
      await buildWorker(dir, { id: digestOf(dir, files), entry: entry.fileName, files });
    },
  };
}
