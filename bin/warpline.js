#!/usr/bin/env node
// The command is src/cli/main.ts. This only runs its build, from bytecode where Node accepts that.
import { createRequire } from 'node:module';

// Importing a module of Node loads all of its parts, and requiring it only those that are used.
const require = createRequire(import.meta.url);
const console = require('node:console');
const { existsSync, readFileSync } = require('node:fs');
const process = require('node:process');
const { fileURLToPath, URL } = require('node:url');
const { Script } = require('node:vm');

const built = fileURLToPath(new URL('lib/node/command.js', import.meta.url));
const bytecode = built.replace(/js$/, 'bytecode');

if (existsSync(built)) {
  const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
  const script = new Script(readFileSync(built, 'utf8'), { filename: built, cachedData });
  const { main } = script.runInThisContext()({}, require, built);
  await main(process.argv.slice(2), new URL('..', import.meta.url));
} else {
  console.error(
    'warpline: The app has not been built. In a checkout, run npm start. From a git address, ' +
      'install again and let npm run the "prepare" script, or install a tarball.',
  );
  process.exitCode = 1;
}
