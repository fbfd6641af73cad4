// Bundles the command and the library into bin/lib, once for Node and once for other bundlers.
import { build, type InlineConfig } from 'vite';
import { licenses } from './site/licenses';

function bundle(name: string, entry: string[], config: InlineConfig = {}): Promise<unknown> {
  const bundledLicenses = licenses([]);
  return build({
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    plugins: [bundledLicenses.collect(), bundledLicenses.write()],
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
