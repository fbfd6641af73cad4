import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import * as synthetic from './synthetic';

test('the synthetic samples keep their values, since links name them', () => {
  const digests = Object.entries(synthetic).map(([name, write]) => [
    name,
    createHash('sha256').update(write()).digest('hex').slice(0, 16),
  ]);
  expect(Object.fromEntries(digests)).toMatchInlineSnapshot(`
    {
      "batches": "c46c8b9954baa4b0",
      "heartbeat": "572f9e4c6fbf9a2d",
      "kiln": "7f554b9b13afe26e",
      "office": "e23bf044c65df0c1",
      "press": "7d737fea2fd5ae2b",
      "pump": "1ffeda26b5c9cfe9",
      "tank": "9695103a2de6a5e8",
    }
  `);
});
