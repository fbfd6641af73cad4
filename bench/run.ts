// Runs each case in a process of its own, so that one case's memory is not counted in the next.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';

const filters = process.argv.slice(2);
// The peers are downloaded, so they run only when they are named.
const cases = readdirSync('bench/cases').filter((file) =>
  filters.length === 0 ? file !== 'peers.ts' : filters.some((filter) => file.includes(filter)),
);

const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(`${cpus().length} × ${cpus()[0].model}, ${memory}, Node ${process.version}\n`);
console.log('| work | result | target | measured |\n|---|---|---|---|');

for (const file of cases) {
  const flags = ['--expose-gc', '--import', 'tsx', `bench/cases/${file}`];
  if (spawnSync(process.execPath, flags, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
