// Bundles the command and the library into bin/lib, once for Node and once for other bundlers.
import { execFileSync } from 'node:child_process';
import { build, type BuildOptions, type InlineConfig, type Plugin, type SSROptions } from 'vite';
import { licenses } from './site/licenses';

/** Node warns of `new Buffer` outside node_modules, which is where Thrift is once it is bundled. */
const modernBuffers: Plugin = {
  name: 'modern-buffers',
  transform(code, id) {
    if (!/node_modules.(thrift|node-int64)/.test(id)) return;
    const create = `(value, encoding) =>
      typeof value === 'number' ? Buffer.alloc(value) : Buffer.from(value, encoding)`;
    return code.replaceAll('new Buffer(', `(${create})(`);
  },
};

function bundle(name: string, entry: string[], config: InlineConfig = {}): Promise<unknown> {
  const bundledLicenses = licenses([]);
  return build({
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    plugins: [modernBuffers, bundledLicenses.collect(), bundledLicenses.write()],
    ...config,
    build: {
      outDir: `bin/lib/${name}`,
      lib: { entry, formats: ['es'] },
      minify: false,
      ...config.build,
    },
  });
}

/** All of the command as one function, since only a script's bytecode can be kept in Node 20. */
const AS_ONE_FUNCTION: BuildOptions = {
  emptyOutDir: false,
  minify: true,
  lib: { entry: 'src/cli/main.ts', formats: ['cjs'] },
  rolldownOptions: {
    output: {
      entryFileNames: 'command.js',
      codeSplitting: false,
      dynamicImportInCjs: false,
      postBanner: '(function (exports, require, __filename) {',
      postFooter: ';return exports})',
    },
  },
};

const ssr: SSROptions = { noExternal: true, external: ['sirv'] };
await bundle('node', ['src/cli/library.ts', 'src/cli/pool-thread.ts'], {
  ssr,
  build: { ssr: true },
});
await bundle('node', [], { ssr, build: { ssr: true, ...AS_ONE_FUNCTION } });
await bundle('browser', ['src/core/index.ts']);
execFileSync(process.execPath, ['tools/keep-bytecode.js'], { stdio: 'pipe' });
