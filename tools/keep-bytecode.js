// Runs the built command on a sample, and keeps the bytecode of what that took. All of its bytecode
// would take longer to load than the rest takes to compile. Another build of V8 rejects the file.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

const SAMPLE = 'src/page/samples/seattle-weather.csv';
const built = path.resolve('bin/lib/node/command.js');

const script = new Script(readFileSync(built, 'utf8'), { filename: built });
const { main } = script.runInThisContext()({}, createRequire(built), built);
await main(['query', 'select pearson(temp_max, temp_min)', SAMPLE], pathToFileURL('./'));
writeFileSync(built.replace(/js$/, 'bytecode'), script.createCachedData());
