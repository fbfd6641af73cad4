import { expect, test } from 'vitest';
import { warpline } from './command';
import { admin, everySecond, noise, pids } from './seeding';
import { tap } from './tap';

const wire = await tap();

test('a server that dies mid-result gives an error, and no rows', async () => {
  await admin.insert('root.test.doomed', everySecond(300_000), { a: noise(300_000, 9) });
  wire.after(1_000_000, () => process.kill(pids[1], 'SIGKILL'));
  const query = 'select a from root.test.doomed';
  const { status, stdout, stderr } = await warpline(wire.address, ['query', query]).ended;
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(
    /^warpline: The connection to IoTDB at .* broke before the result was whole/,
  );
});
