// Writes the library's types beside its bundles, each as one file that imports nothing.
import { generateDtsBundle } from 'dts-bundle-generator';
import { writeFileSync } from 'node:fs';

const OUTPUTS = {
  'src/cli/library.ts': 'bin/lib/node/library.d.ts',
  'src/core/index.ts': 'bin/lib/browser/index.d.ts',
};

const entries = Object.keys(OUTPUTS).map((filePath) => ({
  filePath,
  output: { noBanner: true, exportReferencedTypes: false },
}));
const declarations = generateDtsBundle(entries, { preferredConfigPath: 'tsconfig.json' });
Object.values(OUTPUTS).forEach((file, index) => writeFileSync(file, declarations[index]));
