import { defineConfig } from 'vitest/config';

/** Tests against a real Apache IoTDB. They share one server, which the last of them kills. */
export default defineConfig({
  test: {
    globalSetup: 'e2e/iotdb/start-server.ts',
    projects: [
      { include: ['e2e/iotdb/*.live.ts'], name: 'running', sequence: { groupOrder: 1 } },
      { include: ['e2e/iotdb/*.last.ts'], name: 'dying', sequence: { groupOrder: 2 } },
    ].map((own) => ({
      test: { ...own, maxWorkers: 1, isolate: false, testTimeout: 120_000, hookTimeout: 120_000 },
    })),
  },
});
