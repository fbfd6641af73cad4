#!/usr/bin/env node
import console from 'node:console';
import { readFileSync } from 'node:fs';
import process from 'node:process';
import { fileURLToPath, URL } from 'node:url';
import { CommandError, HELP, readOptions } from './options.js';
import { serve } from './serve.js';

const SITE = fileURLToPath(new URL('../dist', import.meta.url));
const MANIFEST = new URL('../package.json', import.meta.url);

try {
  const { help, version, port } = readOptions(process.argv.slice(2));
  if (help) {
    console.log(HELP);
  } else if (version) {
    console.log(JSON.parse(readFileSync(MANIFEST, 'utf8')).version);
  } else {
    const address = await serve(SITE, port);
    console.log(`Warpline is at ${address}\nPress Ctrl+C to stop.`);
  }
} catch (error) {
  if (!(error instanceof CommandError)) throw error;
  console.error(`warpline: ${error.message}`);
  process.exitCode = 1;
}
