import { expect, test, type Workbench } from './workbench';

const HOSTILE = '<img src=x onerror=alert(1)>';
const QUESTIONS = ['heartbeat', 'kiln', 'warm days', 'rain', 'batch', 'press'];

/** Exports the SVG, and reads it as any XML parser would. */
async function exportedSvg(app: Workbench) {
  const svg = (await app.download('Download SVG')).toString();
  const reader = await app.page.context().newPage();
  const read = await reader.evaluate((text) => {
    const parsed = new DOMParser().parseFromString(text, 'image/svg+xml');
    return {
      title: parsed.querySelector('title')?.textContent,
      words: [...parsed.querySelectorAll('text')].map((each) => each.textContent).join(' '),
      elements: [...new Set([...parsed.querySelectorAll('*')].map((each) => each.localName))],
      rasters: [...parsed.querySelectorAll('image')].map((each) =>
        each.getAttribute('preserveAspectRatio'),
      ),
      height: Number(parsed.documentElement.getAttribute('height')),
    };
  }, svg);
  await reader.close();
  expect(read.elements).not.toContain('parsererror');
  return read;
}

/** The PNG's size, its corner's colour, and the share of its pixels that have a hue. */
async function exportedPng(app: Workbench) {
  const png = await app.download('Download PNG');
  return app.page.evaluate(async (base64) => {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const image = await createImageBitmap(new Blob([bytes]));
    const { width, height } = image;
    const context = new OffscreenCanvas(width, height).getContext('2d');
    context?.drawImage(image, 0, 0);
    const pixels = context?.getImageData(0, 0, width, height).data ?? [];
    let colored = 0;
    for (let at = 0; at < pixels.length; at += 4) {
      if (Math.abs(pixels[at] - pixels[at + 2]) > 60) colored++;
    }
    return { width, height, corner: [...pixels.slice(0, 4)], colored: colored / (width * height) };
  }, png.toString('base64'));
}

test.use({ colorScheme: 'dark' });

for (const question of QUESTIONS) {
  test(`the ${question} sample exports on white, with title, axis names and legends`, async ({
    app,
  }) => {
    await app.visit();
    await app.openSample(new RegExp(`^[^?]*${question}`));
    await app.button('Export').click();
    const svg = await exportedSvg(app);
    expect(svg.title).toBe(await app.sentence.textContent());
    expect(svg.words).toContain(svg.title);
    const names = app.result.locator('.plot-heading .ellipsis, .plot .brush-label');
    expect(await names.count()).toBeGreaterThan(1);
    for (const name of await names.allTextContents()) expect(svg.words).toContain(name);

    const png = await exportedPng(app);
    expect([png.width, png.height]).toEqual([2400, Math.round(2.5 * svg.height)]);
    expect(png.corner).toEqual([255, 255, 255, 255]);
    expect(png.colored).toBeGreaterThan(0.005);
  });
}

test('the view of all pairs exports under its own sentence', async ({ app }) => {
  await app.visit();
  await app.openSample(/warm days/);
  await app.press('All pairs');
  await expect(app.sentence).toContainText('The strongest');
  await app.button('Export').click();
  const svg = await exportedSvg(app);
  expect(svg.title).toBe(await app.sentence.textContent());
  expect(svg.words).toContain('temp_max');
  expect(svg.rasters).toEqual(['none']);
  expect((await exportedPng(app)).colored).toBeGreaterThan(0.1);
});

test('a header that looks like markup stays text in the SVG', async ({ app }) => {
  await app.visit();
  await app.open({ name: 'odd.csv', text: `a & b,${HOSTILE}\n1.5,2\n2.5,1\n0.5,7\n` });
  await app.run(`select cov(\`a & b\`, \`${HOSTILE}\`)`);
  await app.button('Export').click();
  const { words, elements } = await exportedSvg(app);
  expect(words).toContain(HOSTILE);
  expect(elements).not.toContain('img');
  expect((await exportedPng(app)).width).toBe(2400);
});

test('an outdated result cannot be exported', async ({ app }) => {
  await app.visit();
  await app.run('select nothing');
  await app.button('Export').click();
  await expect(app.button('Download PNG')).toBeDisabled();
  await expect(app.button('Copy for IoTDB')).toHaveCount(0);
});

test('Copy for IoTDB copies the statement, and shows its cautions', async ({
  app,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.visit();
  const rows = '2020-01-01T00:00:01Z,1,true\n2020-01-01T00:00:02Z,5,false\n';
  await app.open({ name: 'export.csv', text: `Time,root.sg.d.s,root.sg.d.on\n${rows}` });
  await app.run("select xcorr(s, on, 'normalize'='true')");
  await app.button('Export').click();
  await app.button('Copy for IoTDB').click();
  await expect(app.notice('on the clipboard')).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    'select xcorr(s, cast(on as double)) from root.sg.d',
  );
  await expect(page.getByRole('list', { name: 'Cautions' }).getByRole('listitem')).toContainText([
    'only Warpline has it: normalize',
    'departs from its manual',
  ]);
});
