import { expect, test } from 'vitest';
import { sequence } from '../../base/numbers';
import { randomWalk, seededNormal } from '../../base/random';
import { finish } from '../../base/work';
import { withThreads } from '../../pool/pool-testing/local-threads';
import { EVERYTHING } from '../../series/interval';
import { Party } from '../delay/party';
import { runPairs } from './run';
import { stripTask } from './strips';

const [COUNT, ROWS] = [40, 300];
const times = sequence(ROWS);

/** Every third series lies along one walk, and every fifth has a cycle. */
function inputAt(index: number) {
  const noise = seededNormal(index);
  const values = randomWalk(ROWS + COUNT, index % 3 === 0 ? 0 : index + 100)
    .slice(index, index + ROWS)
    .map((value, row) => value + noise() / 4 + (index % 5 === 0 ? 9 * Math.sin(row / 3) : 0));
  const source = { kind: 'series' };
  return { label: `s${index}`, axis: { kind: 'row' }, source, points: { times, values } };
}

const inputs = Array.from({ length: COUNT }, (_, index) => inputAt(index));
const context = { inputs, settings: {}, where: EVERYTHING, publish: () => undefined };

function contentOf({ sentence, details, table }) {
  const rows = Array.from({ length: table.length }, (_, row) =>
    table.columns.map(({ at }) => at(row)),
  );
  return { sentence, details, rows };
}

test.each([2, 4])('all pairs are the same on %i cores as on one', async (cores) => {
  const alone = contentOf(finish(runPairs(context)));
  const { result, delivered } = await withThreads(runPairs(context), cores);
  expect(alone.details.related.length).toBeGreaterThan(50);
  expect(delivered).toBe(cores - 1);
  expect(contentOf(result)).toEqual(alone);
});

test('a strip counts preparing its series as progress, or the time left would be far too long', () => {
  const parties = inputs.map(({ label, axis, points }) => new Party(label, axis, points, {}));
  let found = 0;
  const strip = { parties, from: COUNT - 2, settings: {}, pairs: 1, onPair: () => found++ };
  const work = stripTask.run(strip);
  let step = work.next();
  // Half of the pairs, for which all the series but one have been prepared.
  while (found < COUNT - 2) step = work.next();
  expect(step.value).toBeGreaterThan(0.85);
  expect(step.value).toBeLessThan(1);
});
