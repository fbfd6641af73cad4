import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { coreFont } from './tools/site/core-font.ts';
import { licenses, LICENSES_FILE } from './tools/site/licenses.ts';
import { linkPreview, PREVIEW_IMAGE } from './tools/site/link-preview.ts';
import { loneEntry } from './tools/site/lone-entry.ts';
import { securityPolicy } from './tools/site/security-policy.ts';
import { serviceWorker } from './tools/site/service-worker.ts';

const bundledLicenses = licenses();

export default defineConfig({
  // Relative addresses let dist/ work from any sub-path.
  base: './',
  plugins: [
    react(),
    coreFont(),
    securityPolicy(),
    linkPreview(process.env.SITE_URL),
    bundledLicenses.collect(),
    bundledLicenses.write(),
    serviceWorker({ leaveOut: [PREVIEW_IMAGE.name, LICENSES_FILE] }),
  ],
  worker: { format: 'es', plugins: () => [bundledLicenses.collect(), loneEntry()] },
  build: {
    // The security policy lets no font or sample come from a data: address.
    assetsInlineLimit: 0,
    // The first chart needs all of the main bundle; e2e/hosting.spec.ts holds it to a budget.
    chunkSizeWarningLimit: 1000,
  },
  test: {
    include: ['{src,tools}/**/*.test.ts'],
    testTimeout: 60_000,
    maxWorkers: '100%',
  },
});
