import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { build } from 'vite';

const ROOT = path.resolve(import.meta.dirname, '../..');

/** The site that all the other tests use. */
export const SITE = path.resolve(ROOT, process.env.TEST_SITE ?? 'dist');
export const PUBLIC_ADDRESS = 'https://example.org/warpline';

/** Real builds of later versions. No two share a file in assets/, and each page names its own. */
export class Releases {
  private readonly folders = new Map<string, string>();

  async folderOf(name: string) {
    const folder = this.folders.get(name) ?? (await buildRelease(name));
    this.folders.set(name, folder);
    return folder;
  }

  async remove() {
    for (const folder of this.folders.values()) await rm(folder, { recursive: true });
  }
}

async function buildRelease(name: string) {
  const outDir = await mkdtemp(path.join(tmpdir(), 'warpline-release-'));
  const stem = `assets/[name]-${name}-[hash]`;
  const output = {
    entryFileNames: `${stem}.js`,
    chunkFileNames: `${stem}.js`,
    assetFileNames: `${stem}[extname]`,
  };
  const label = {
    name: 'label',
    transformIndexHtml: (html: string) => html.replace('<html', `<html data-release="${name}"`),
  };
  process.env.SITE_URL = PUBLIC_ADDRESS;
  try {
    await build({
      root: ROOT,
      logLevel: 'error',
      plugins: [label],
      worker: { rolldownOptions: { output } },
      build: { outDir, rolldownOptions: { output } },
    });
  } finally {
    delete process.env.SITE_URL;
  }
  return outDir;
}
