import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import path from 'node:path';
import subsetFont from 'subset-font';
import type { Plugin } from 'vite';

const WHOLE_FONT = '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2';
const CORE_FONT = path.resolve(import.meta.dirname, '../../node_modules/.cache/inter-core.woff2');

const ASCII = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index)).join('');
const SIGNS = '\u00a0°±²³µ·×–—‘’“”…−↑↓';

async function writeCoreFont(): Promise<void> {
  const whole = await readFile(createRequire(import.meta.url).resolve(WHOLE_FONT));
  const options = {
    targetFormat: 'woff2' as const,
    variationAxes: { wght: { min: 400, max: 700 } },
    keepFeatures: ['kern', 'tnum'],
  };
  // Written aside and moved, since another build may be reading the file.
  const draft = `${CORE_FONT}.${process.pid}`;
  await mkdir(path.dirname(CORE_FONT), { recursive: true });
  await writeFile(draft, await subsetFont(whole, ASCII + SIGNS, options));
  await rename(draft, CORE_FONT);
}

/** Gives style sheets `inter-core.woff2`: the page's own letters and weights, a third of the font. */
export function coreFont(): Plugin {
  return {
    name: 'core-font',
    apply: (_config, { mode }) => mode !== 'test',
    config: () => ({ resolve: { alias: { 'inter-core.woff2': CORE_FONT } } }),
    buildStart: writeCoreFont,
  };
}
