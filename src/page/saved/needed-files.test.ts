import { expect, test } from 'vitest';
import { neededFiles } from './needed-files';
import { catalogOf, draftOf } from './saved-testing/workspaces';

const table = (name: string) => `time,${name}\n2024-01-01,5\n2024-01-02,3\n2024-01-03,9\n`;
const catalog = await catalogOf({ 'a.csv': table('x'), 'b.csv': table('y'), 'c.csv': table('z') });

test.each([
  ['select y from b', [1]],
  ['select cov(x, z)', [0, 2]],
  ['select *', [0, 1, 2]],
  ['select a.x from c', [0, 2]],
  ['select pairs(x, y, z)', [0, 1, 2]],
])('%s needs the files %j', (query, ids) => {
  expect([...neededFiles(catalog, draftOf(catalog, query), query)].sort()).toEqual(ids);
});

test('a query with an error needs the files of the last good one', () => {
  const draft = draftOf(catalog, 'select y');
  expect([...neededFiles(catalog, draft, 'select (')]).toEqual([1]);
});
