#!/usr/bin/env node
// The command is src/cli/main.ts. This only finds its build.
import console from 'node:console';
import { existsSync } from 'node:fs';
import process from 'node:process';
import { URL } from 'node:url';

const built = new URL('lib/node/main.js', import.meta.url);

if (existsSync(built)) {
  const { main } = await import(built.href);
  await main(process.argv.slice(2), new URL('..', import.meta.url));
} else {
  console.error(
    'warpline: The app has not been built. In a checkout, run npm start. From a git address, ' +
      'install again and let npm run the "prepare" script, or install a tarball.',
  );
  process.exitCode = 1;
}
