import { expect, test } from 'vitest';
import { open } from '../../index';
import { readAnswer, writeAnswer } from './bridge-json';
import { readReference, referenceFile } from './reference';

/** As links and saved work hold it. Never regenerate it. */
const VERSION_1 =
  '{"version":1,"server":"plant:6667","series":[{"table":"root.site.`kiln-1`","name":"inlet","kind":"number"}]}';

test('a reference of version 1 is read, and is written as it was', async () => {
  const { server, series } = await readReference('kiln.iotdb', new Blob([VERSION_1]));
  const file = referenceFile(server, series);
  expect([file.name, await file.text()]).toEqual(['root.site.`kiln-1`.iotdb', VERSION_1]);
});

test.each([
  [VERSION_1, 'Run warpline --iotdb plant:6667 --user NAME'],
  [VERSION_1.replace(':1', ':2'), 'names no series in IoTDB that this Warpline can read'],
  [VERSION_1.replace('plant:6667', 'plant; rm x'), 'names no series in IoTDB'],
])('without its server, %s says the way out', async (content, words) => {
  await expect(open([{ name: 'kiln.iotdb', content }])).rejects.toThrow(words);
});

test('the bridge keeps every number', () => {
  const answer = {
    values: Float64Array.of(7, NaN, 0.1, -0).subarray(1),
    from: Infinity,
    none: null,
  };
  expect(readAnswer(writeAnswer(answer))).toEqual(answer);
});
