import { expect, test } from './workbench';

const seconds = (time: string) => (Date.parse(time) - Date.UTC(2025, 2, 3, 8)) / 1000;

test('the first visit has already found the four other odd heartbeats', async ({ app }) => {
  await app.visit();
  await expect(app.result.getByRole('img', { name: /matches highlighted/ })).toBeVisible();
  await expect(app.sentence).toHaveText(/^It happens 4 more times/);
  const starts = (await app.csv()).slice(1).map(([, start]) => Math.round(seconds(start)));
  expect(starts.toSorted((a, b) => a - b)).toEqual([11, 15, 23, 27]);
});

const ANSWERS: [RegExp, RegExp][] = [
  [/kiln take/, /^temperature follows gas_flow by 90 s \(r = 0\.9\d\)/],
  [/pump clog/, /^It happens 5 more times/],
  [/office’s power/, /^The oddest stretch of power starts on 2 April 2025/],
  [/tank’s wandering/, /^One shape of 30 min occurs 5 times in level/],
  [/warm nights/, /^temp_min and temp_max .*r = 0\.88/],
  [/more rain/, /a covariance of −11\.2/],
  [/slow batch/, /are 0\.29 apart on average/],
];

test('each sample answers its question', async ({ app }) => {
  await app.visit();
  for (const [question, answer] of ANSWERS) {
    await app.openSample(question);
    await expect(app.sentence).toHaveText(answer);
  }
});

test('the press sample finds the four clean strokes', async ({ app }) => {
  await app.visit();
  await app.openSample(/strokes/);
  const strokes = (await app.csv()).slice(1).map(([start]) => Math.floor(seconds(start) / 1.2));
  expect(strokes).toEqual([3, 8, 12, 17]);
});
