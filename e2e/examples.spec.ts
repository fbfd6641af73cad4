import { readFile } from 'node:fs/promises';
import { expect, test } from './workbench';

const EXAMPLES = `${import.meta.dirname}/fixtures/examples`;

for (const name of ['cov', 'pearson', 'dtw', 'ptnsym', 'xcorr', 'top-k']) {
  test(`the ${name} example gives IoTDB’s table`, async ({ app }) => {
    const table = await readFile(`${EXAMPLES}/${name}.out.txt`, 'utf8');
    await app.visit();
    await app.open(`${EXAMPLES}/${name}.csv`);
    await app.run((await readFile(`${EXAMPLES}/${name}.sql`, 'utf8')).trim());
    expect((await app.download('Download IoTDB table')).toString()).toBe(table);
    await app.button('Export').click();
    await app.button('Show as IoTDB').click();
    await expect(app.page.getByLabel('As IoTDB prints it')).toHaveText(table);
  });
}

test('the download has the whole result, with times in the table’s offset', async ({ app }) => {
  await app.visit();
  await app.open(`${EXAMPLES}/ptnsym.csv`, `${EXAMPLES}/top-k.csv`);
  await app.run("select ptnsym(s4, 'window'='5', 'threshold'='0')");
  expect(await app.csv()).toEqual([
    ['start', 'end', 'symmetry'],
    ['2021-01-01T12:00:00.000+08:00', '2021-01-01T12:00:04.000+08:00', '0'],
    ['2021-01-01T12:00:07.000+08:00', '2021-01-01T12:00:11.000+08:00', '0'],
  ]);
  await app.run("select ptnsym(s4, 'window'='50')");
  expect(await app.csv()).toEqual([['start', 'end', 'symmetry']]);
});
