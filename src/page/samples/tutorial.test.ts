import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { open } from '../../core/index';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const steps = [...read('../../../docs/tutorial.md').matchAll(/```sql\n(.*)\n```\n\n> (.*)/g)];
const data = await open([{ name: 'weather.csv', content: read('seattle-weather.csv') }]);

test('the tutorial has its questions', () => expect(steps).toHaveLength(6));

test.each(steps.map(([, query, sentence]) => [query, sentence]))('%s', async (query, sentence) => {
  expect((await data.query(query)).sentence).toBe(sentence);
});
