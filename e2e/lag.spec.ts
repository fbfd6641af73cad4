import { expect, test } from './workbench';

test.beforeEach(async ({ app }) => {
  await app.visit();
  await app.openSample(/kiln take/);
});

test('the Lag tab shows the delay, its evidence, and the plain curve a click away', async ({
  app,
  page,
}) => {
  await app.run('select delay(oxygen, gas_flow)');
  await expect(app.sentence).toHaveText(/^oxygen follows gas_flow by 35 s, inversely/);
  for (const name of [
    'oxygen and gas_flow, as recorded',
    'gas_flow, moved 35 s later',
    'with the reach of chance',
    'The delay in each part of the record',
  ]) {
    await expect(page.getByRole('img', { name })).toBeVisible();
  }

  await page.getByRole('radio', { name: 'Plain xcorr' }).check();
  await expect(page.getByRole('slider', { name: 'Lag marker' })).toHaveAttribute(
    'aria-valuetext',
    '35 s',
  );
  await expect(app.sentence).toHaveText(/^oxygen follows gas_flow by 35 s, inversely/);
});

test('Enter on a ranked pair opens its delay, and the keyboard keeps its place', async ({
  app,
  page,
}) => {
  await app.press('All pairs');
  await page.getByRole('button', { name: /pressure\s*10 s after gas_flow/ }).press('Enter');
  await expect(app.query).toHaveValue(/^select delay\(pressure, gas_flow\)/);
  await expect(app.sentence).toHaveText(/^pressure follows gas_flow by 10 s/);
  await expect(app.sentence).toBeFocused();
});

test('the figure of all pairs holds the ranking', async ({ app }) => {
  await app.press('All pairs');
  await app.button('Export').click();
  expect(String(await app.download('Download SVG'))).toContain('pressure follows gas_flow by 10 s');
});
