import fc from 'fast-check';
import { expect, test } from 'vitest';
import { open } from '../index';
import { splitPath, writeNode } from './iotdb-path';

test('a path splits into the nodes that it was written from', () => {
  const node = fc.string({ unit: fc.constantFrom(...'a1.` 温') });
  const splitsBack = fc.property(fc.array(node), (nodes) => {
    expect(splitPath(nodes.map(writeNode).join('.'))).toEqual(nodes);
  });
  fc.assert(splitsBack, { seed: 1 });
});

test.each([
  'select up from root.net.`10.0.0.1`',
  'select `10.0.0.1`.up from root.net',
  'select root.net.`10.0.0.1`.up',
  // As the first release wrote it into links.
  'select up from root.net.```10`.`0`.`0`.`1```',
])('%s finds an exported device', async (query) => {
  const content = 'Time,root.net.`10.0.0.1`.up,root.net.other.up\n2024-01-01,5,6\n2024-01-02,7,8\n';
  const { rows } = await (await open([{ name: 'dump.csv', content }])).query(query);
  expect([...rows].map(({ up }) => up)).toEqual([5, 7]);
});
