import type { TestProject } from 'vitest/node';
import { startServer, type Server } from '../../tools/iotdb-server/server';

declare module 'vitest' {
  interface ProvidedContext {
    server: Omit<Server, 'stop'>;
  }
}

export default async function setUp(project: TestProject) {
  const { stop, ...server } = await startServer();
  project.provide('server', server);
  return stop;
}
