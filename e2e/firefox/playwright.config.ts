import { defineConfig } from '@playwright/test';

// Playwright only runs these tests: its Firefox is a patched one that has to be downloaded.
export default defineConfig({
  testMatch: 'essentials.ts',
  outputDir: process.env.TEST_OUTPUT ?? '../../test-results',
  timeout: 240_000,
  expect: { timeout: 30_000 },
  workers: 1,
  forbidOnly: true,
  reporter: 'list',
});
