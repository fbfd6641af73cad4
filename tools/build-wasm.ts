// Compiles each AssemblyScript file directly in src/kernels/wasm to a TypeScript module that holds
// its bytes. Inlined bytes load alike in Node and in the worker, and need no request.
import asc from 'assemblyscript/asc';
import { mkdir, readdir, writeFile } from 'node:fs/promises';
import path from 'node:path';

const SOURCE = 'src/kernels/wasm';
const BUILT = path.join(SOURCE, 'built');
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='];

async function compile(name: string): Promise<Uint8Array> {
  let binary: Uint8Array = new Uint8Array();
  const entry = `${SOURCE}/${name}.ts`;
  const { error, stderr } = await asc.main([entry, '--outFile', 'out.wasm', ...FLAGS], {
    writeFile(_file: string, contents: Uint8Array | string): void {
      if (contents instanceof Uint8Array) binary = contents;
    },
  });
  if (error) throw new Error(`${entry} does not compile:\n${stderr.toString()}`);
  return binary;
}

async function allModules(): Promise<string[]> {
  const files = await readdir(SOURCE);
  return files.filter((file) => file.endsWith('.ts')).map((file) => path.basename(file, '.ts'));
}

const asked = process.argv.slice(2);
await mkdir(BUILT, { recursive: true });
for (const name of asked.length > 0 ? asked : await allModules()) {
  const base64 = Buffer.from(await compile(name)).toString('base64');
  await writeFile(path.join(BUILT, `${name}.ts`), `export default '${base64}';\n`);
}
