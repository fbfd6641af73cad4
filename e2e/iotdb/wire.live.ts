import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { rowsOf, Client } from '../../src/cli/iotdb/wire/client';
import { freePorts } from '../../tools/iotdb-server/settings';
import { admin, everySecond, login, noise, pids } from './seeding';

const logIn = (changes = {}) => new Client({ ...login, ...changes }).logIn('tree');

async function impostor(meet: (socket: Socket) => void) {
  const server = createServer((socket) => meet(socket.on('error', () => undefined)));
  await once(server.listen(0, login.host), 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

test.runIf(process.platform === 'linux')('the server listens on loopback only', () => {
  const addresses = execFileSync('ss', ['-Hltunp'], { encoding: 'utf8' })
    .split('\n')
    .filter((line) => pids.some((pid) => line.includes(`pid=${pid},`)))
    .map((line) => line.split(/\s+/)[4]);
  expect(addresses).toContain(`127.0.0.1:${login.port}`);
  expect(addresses.filter((address) => !address.startsWith('127.0.0.1:'))).toEqual([]);
});

test('every type comes back exactly, with nulls, NaN and a column asked for twice', async () => {
  const types = { i: 'INT32', l: 'INT64', f: 'FLOAT', d: 'DOUBLE', b: 'BOOLEAN', t: 'TEXT' };
  for (const [name, type] of Object.entries(types)) {
    await admin.run(`create timeseries root.test.types.${name} with datatype=${type}`);
  }
  await admin.run(
    'insert into root.test.types(time, i, l, f, d, b, t) values ' +
      "(-1, -7, 9007199254740993, 0.1, NaN, true, 'é'), (2, null, -1, null, 1e-300, null, null), " +
      "(3, 2147483647, null, -2.5, null, false, '')",
  );
  expect(rowsOf(await admin.query('select t, i, l, f, d, b, i from root.test.types'))).toEqual([
    ['é', -7, 9007199254740993n, Math.fround(0.1), NaN, 1, -7],
    [null, null, -1n, null, 1e-300, null, null],
    ['', 2147483647, null, -2.5, null, 0, 2147483647],
  ]);
});

test('a result of many pages is whole, and its query is closed on the server', async () => {
  const [times, values] = [everySecond(200_000), noise(200_000, 1)];
  await admin.insert('root.test.pages', times, { values });
  const sql = 'select values from root.test.pages';
  const { blocks } = await admin.query(sql);
  expect(blocks.flatMap((block) => Array.from(block.times, Number))).toEqual(times);
  expect(blocks.flatMap((block) => Array.from(block.columns[0]))).toEqual(values);
  expect(rowsOf(await admin.query('show queries')).flat()).not.toContain(sql);
});

test('a refused connection names the host and port', async () => {
  const { port } = await freePorts('port');
  await expect(logIn({ port })).rejects.toThrow(`127.0.0.1:${port}: the connection was refused`);
});

test('a bad login names the user, and not the password', async () => {
  const { message } = await logIn({ password: 'hunter2' }).catch((error) => error);
  expect(message).toContain('refused the login of “root”');
  expect(message).not.toContain('hunter2');
});

test('a silent server times out', async () => {
  const port = await impostor((socket) => socket.resume());
  await expect(logIn({ port, timeoutMs: 200 })).rejects.toThrow('did not answer within 0.2 s');
});

test.each(['HTTP/1.1 400 Bad Request\r\n\r\n', ''])(
  'a port that says %j is not IoTDB',
  async (reply) => {
    const port = await impostor((socket) => socket.once('data', () => socket.end(reply)));
    await expect(logIn({ port })).rejects.toThrow('does not answer as IoTDB does');
  },
);
