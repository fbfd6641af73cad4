import { defineConfig } from '@playwright/test';
import { findChromium, QUIET_FLAGS } from './chromium';

const port = Number(process.env.TEST_PORT ?? 4519);
const site = process.env.TEST_SITE ?? 'dist';

export default defineConfig({
  outputDir: process.env.TEST_OUTPUT ?? '../test-results',
  timeout: 90_000,
  expect: { timeout: 20_000 },
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  // A test that passes only the second time is listed as flaky.
  retries: process.env.CI ? 1 : 0,
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    // Storing the site anew in every test is slow. The tests of hosting allow it.
    serviceWorkers: 'block',
    viewport: { width: 1440, height: 900 },
    launchOptions: { executablePath: findChromium(), args: QUIET_FLAGS },
  },
  webServer: {
    command: `npx vite preview --host 127.0.0.1 --port ${port} --strictPort --outDir ${site}`,
    cwd: '..',
    port,
  },
});
