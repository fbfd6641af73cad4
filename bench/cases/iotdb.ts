// Needs Java and Maven, as the tests against IoTDB do. IOTDB_POINTS and IOTDB_NODES set its size.
import { execFile, spawnSync } from 'node:child_process';
import { promisify } from 'node:util';
import { Iotdb } from '../../src/cli/iotdb/iotdb';
import { writeAddress } from '../../src/cli/iotdb/wire/faults';
import type { Login } from '../../src/cli/iotdb/wire/client';
import { randomWalk } from '../../src/core/base/random';
import { Job } from '../../src/core/engine/jobs';
import { OpenTables } from '../../src/core/engine/open-tables';
import { PlanRunner } from '../../src/core/engine/plan-runner';
import { readQuery } from '../../src/core/functions/draft';
import { toPlan } from '../../src/core/functions/to-plan';
import { open } from '../../src/core/index';
import { buildCatalog } from '../../src/core/query/catalog';
import { referenceFile } from '../../src/core/remote/access/reference';
import { Administrator } from '../../tools/iotdb-server/administrator';
import { startServer } from '../../tools/iotdb-server/server';
import { bestTime, report, speedUp } from '../measure';

const POINTS = Number(process.env.IOTDB_POINTS ?? 50e6);
const NODES = Number(process.env.IOTDB_NODES ?? 1);
/** In two databases, which two DataNodes share out between them. */
const DEVICES = { a: 'root.north.plant', b: 'root.south.plant' };
const START = Date.UTC(2025, 0, 1);
const BLOCK = 100_000;
const PIXELS = 1_200;
const MEMORY = { atMost: 300 };
const SIZE = `${POINTS / 1e6} million points on ${NODES} DataNode${NODES > 1 ? 's' : ''}`;
const PRINT_PEAK = `process.on('exit', () => console.error(process.resourceUsage().maxRSS))`;

const timeOf = (row: number): number => START + 1_000 * row;

function synthetic(first: number): { times: number[]; a: number[]; b: number[] } {
  const [a, own] = [first + 1, first + 2].map((seed) => [...randomWalk(BLOCK, seed)]);
  const times = a.map((_, row) => timeOf(first + row));
  return { times, a, b: own.map((value, row) => 1e9 + value + a[row]) };
}

async function timeCharts(login: Login): Promise<void> {
  const database = await Iotdb.connect(login);
  const tables = new OpenTables(async () => database);
  const blob = referenceFile(writeAddress(login), [
    { table: DEVICES.a, name: 'a', kind: 'number' },
  ]);
  const start = performance.now();
  const reading = await tables.open(new Job(), 0, { name: blob.name, blob, settings: {} }, []);
  const catalog = buildCatalog([{ ...reading, id: 0, name: blob.name, firstSerial: 0 }]);
  const plan = toPlan(readQuery(catalog, 'select a'));
  const { pictures } = await new PlanRunner(tables).run(new Job(), plan);
  const draw = (from: number, to: number): unknown =>
    pictures.lines({ from: timeOf(from) * 1000, to: timeOf(to) * 1000, pixels: PIXELS } as never);
  await draw(0, POINTS);
  const value = performance.now() - start;
  const detail = 'opening the series and getting its line, without drawing it';
  report({ name: `IoTDB, first chart of ${SIZE}`, value, unit: 'ms', detail });
  for (const share of [10, 1_000]) {
    const value = await bestTime(1, () => draw(POINTS / 3, POINTS / 3 + POINTS / share));
    report({ name: `IoTDB, zoom to 1/${share}`, value, unit: 'ms' });
  }
  database.close();
}

async function timeCommand(login: Login, name: string, call: string): Promise<void> {
  const command = ['bin/warpline.js', 'query', `select ${call} from root`];
  const server = ['--iotdb', writeAddress(login), '--user', login.user];
  const start = performance.now();
  const { stderr } = await promisify(execFile)(
    process.execPath,
    ['--import', `data:text/javascript,${PRINT_PEAK}`, ...command, ...server],
    { env: { ...process.env, IOTDB_PASSWORD: login.password } },
  );
  report({ name: `IoTDB, ${name}`, value: performance.now() - start, unit: 'ms' });
  const value = (Number(stderr.trim().split('\n').at(-1)) * 1024) / 1e6;
  const detail = 'peak resident size of the command';
  report({ name: `IoTDB, ${name}, memory`, value, unit: 'MB', target: MEMORY, detail });
}

/** Each side has the data at hand: the server in its store, and we in memory. */
async function compareFunctions(admin: Administrator): Promise<void> {
  const { times, a, b } = synthetic(0);
  const rows = times.map((time, row) => `${time},${a[row]},${b[row]}`);
  const data = await open([{ name: 'bench.csv', content: `time,a,b\n${rows.join('\n')}` }]);
  const calls = [
    ['cov(a, b)', BLOCK],
    ['pearson(a, b)', BLOCK],
    ['dtw(a, b)', 3_000],
    ["ptnsym(a, 'window'='10')", BLOCK],
    ['xcorr(a, b)', 20_000],
  ] as const;
  for (const [call, count] of calls) {
    const where = `where time < ${timeOf(count)}`;
    const onServer = call.replace('(a', '(north.plant.a').replace('b)', 'south.plant.b)');
    const theirs = await bestTime(3, () => admin.query(`select ${onServer} from root ${where}`));
    // Another start each time, so that nothing is remembered.
    let run = 0;
    const ours = await bestTime(3, () => data.query(`select ${call} ${where} and time > ${run++}`));
    const name = `${call} of ${count.toLocaleString('en')} rows in memory, against IoTDB's UDF`;
    report({ ...speedUp(name, theirs, ours, 1), target: undefined });
  }
}

if (spawnSync('java', ['-version']).error) {
  console.log('| IoTDB | not measured | | Java is not installed |');
} else {
  const { login, stop } = await startServer({ dataNodes: NODES, javaFlags: ['-Xmx3g'] });
  try {
    const admin = await new Administrator({ ...login, timeoutMs: 600_000 }).logIn('tree');
    for (let first = 0; first < POINTS; first += BLOCK) {
      const { times, a, b } = synthetic(first);
      await admin.insert(DEVICES.a, times, { a });
      await admin.insert(DEVICES.b, times, { b });
    }
    await admin.run('flush');
    await timeCharts(login);
    await timeCommand(login, 'pearson', 'pearson(a, b)');
    const pattern = `a[${timeOf(5_000)} .. ${timeOf(5_099)}]`;
    const search = `top_k_dtw_sliding_window(a, ${pattern}, 'k'='10')`;
    await timeCommand(login, 'streamed search for 100 points', search);
    await compareFunctions(admin);
  } finally {
    await stop();
  }
}
