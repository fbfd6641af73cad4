// Vite's own list leaves out the worker's libraries, the font and NOTICE files.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Plugin } from 'vite';

export const LICENSES_FILE = 'licenses.txt';

const PACKAGE_FOLDER = /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/;
const LEGAL_FILE = /^(licen[cs]e|notice|copying|copyright)/i;
const FONT_FOLDER = path.resolve('node_modules/@fontsource-variable/inter');
const RULE = '='.repeat(80);

function legalTexts(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => LEGAL_FILE.test(name))
    .flatMap((entry) => {
      const file = path.join(folder, entry.name);
      return entry.isDirectory() ? legalTexts(file) : [readFileSync(file, 'utf8').trim()];
    });
}

function section(folder: string): string {
  const manifest = readFileSync(path.join(folder, 'package.json'), 'utf8');
  const { name, version, license } = JSON.parse(manifest) as Record<string, string>;
  return [`${RULE}\n${name} ${version} (${license})\n${RULE}`, ...legalTexts(folder)].join('\n\n');
}

/** `collect` goes into every bundle, and `write` after it into the page's, which is built last. */
export function licenses(assets: readonly string[] = [FONT_FOLDER]): {
  collect(): Plugin;
  write(): Plugin;
} {
  const folders = new Set([path.resolve('.'), ...assets]);
  return {
    collect: () => ({
      name: 'collect-licenses',
      renderChunk(_code, { moduleIds }) {
        for (const id of moduleIds) {
          const folder = PACKAGE_FOLDER.exec(id.replaceAll('\\', '/'))?.[0];
          if (folder && existsSync(path.join(folder, 'package.json'))) folders.add(folder);
        }
      },
    }),
    write: () => ({
      name: 'write-licenses',
      generateBundle() {
        const [own, ...bundled] = folders;
        const source = `${[own, ...bundled.toSorted()].map(section).join('\n\n')}\n`;
        this.emitFile({ type: 'asset', fileName: LICENSES_FILE, source });
      },
    }),
  };
}
