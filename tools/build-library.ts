// Bundles the command and the library into bin/lib, once for Node and once for other bundlers.
import { build, type InlineConfig, type Plugin } from 'vite';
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

await bundle('node', ['src/cli/main.ts', 'src/cli/library.ts', 'src/cli/pool-thread.ts'], {
  ssr: { noExternal: true, external: ['sirv'] },
  build: { ssr: true },
});
await bundle('browser', ['src/core/index.ts']);
