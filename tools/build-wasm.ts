// Compiles each AssemblyScript file directly in a kernel's *-simd folder to a TypeScript module that
// holds its bytes. Inlined bytes load alike in Node and in the worker, and need no request.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { lastChange } from './setup/last-change.js';

const KERNELS = 'src/core/kernels';
const BUILT = path.join(KERNELS, 'wasm/built');
const ENTRY = /-simd[\\/][^\\/]+\.ts$/;
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='];

async function compile(entry: string): Promise<Uint8Array> {
  // The compiler takes seconds to load, and most builds have no need of it.
  const { default: asc } = await import('assemblyscript/asc');
  let binary: Uint8Array = new Uint8Array();
  const { error, stderr } = await asc.main([entry, '--outFile', 'out.wasm', ...FLAGS], {
    writeFile(_file: string, contents: Uint8Array | string): void {
      if (contents instanceof Uint8Array) binary = contents;
    },
  });
  if (error) throw new Error(`${entry} does not compile:\n${stderr.toString()}`);
  return binary;
}

const entries = readdirSync(KERNELS, { recursive: true, encoding: 'utf8' })
  .filter((file) => ENTRY.test(file))
  .map((file) => path.join(KERNELS, file));

mkdirSync(BUILT, { recursive: true });
for (const entry of entries) {
  const output = path.join(BUILT, path.basename(entry));
  const sources = [path.dirname(entry), import.meta.filename];
  if (lastChange(output) > Math.max(...sources.map(lastChange))) continue;
  const base64 = Buffer.from(await compile(entry)).toString('base64');
  writeFileSync(output, `export default '${base64}';\n`);
}
