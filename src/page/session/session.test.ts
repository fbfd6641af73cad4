import { range } from 'd3-array';
import { gzipSync } from 'node:zlib';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { TABS } from '../presets/tabs';
import { enterQuery, setView } from '../state/analysis';
import { chooseTab } from '../state/edits';
import { closeTable, reimport } from '../state/files';
import { redo, undo } from '../state/undo';
import { TestBrowser } from './session-testing/browser';

vi.mock('../samples/samples', () => ({
  SAMPLES: [{ id: 's', file: { name: 's.csv', text: () => 'v\n1.5\n' }, query: 'select v' }],
}));

const rig = (first = 0) =>
  [
    't,a,b,c',
    ...range(60).map((row) => [first + row, ...[3, 5, 7].map((n) => Math.sin(row / n))]),
  ].join('\n');

let browser: TestBrowser;

async function open(name: string, text: string) {
  browser.open(name, text);
  await browser.settled();
}

async function run(query: string) {
  enterQuery(browser.workbench, query);
  return browser.csv();
}

async function press(label: string) {
  chooseTab(browser.workbench, TABS.find((tab) => tab.label === label) ?? TABS[0]);
  await browser.settled();
}

beforeEach(async () => {
  browser = new TestBrowser();
  await browser.settled();
});

describe('a tab that is left', () => {
  const SEARCH = "select top_k_dtw_sliding_window(b, b[10 .. 25], 'k'='2') from rig";
  const VIEW = { zoom: { from: 5, to: 40 }, row: 1 };

  beforeEach(async () => {
    await open('rig.csv', rig());
    await run(SEARCH);
    setView(browser.workbench, VIEW);
    await press('Correlation');
    await run('select cov(a, c) from rig');
  });

  test('comes back with its own query and view', async () => {
    await press('Search');
    expect(browser.state).toMatchObject({ query: SEARCH, view: VIEW, status: 'current' });
    await press('Correlation');
    expect(browser.state.query).toBe('select cov(a, c) from rig');
  });

  test('keeps its query on a longer log of the same name', async () => {
    await open('rig.csv', `${rig()}\n60,1,1,1`);
    await press('Search');
    expect(browser.state.query).toBe(SEARCH);
  });

  test.each([
    ['other times', 'rig.csv', /\[1\d{3} \.\. 1\d{3}\]/],
    ['a new file', 'next.csv', /from next$/],
  ])('starts afresh on %s', async (_, name, query) => {
    await open(name, rig(1000).replace('a,b,c', name === 'rig.csv' ? 'a,b,c' : 'x,y,z'));
    await press('Search');
    expect(browser.state.query).toMatch(query);
    expect(browser.state.status).toBe('current');
  });
});

describe('undo', () => {
  test('brings back one table of a file, and redo closes it again', async () => {
    await open('two.csv', 'Time,root.a.x.s,root.a.y.s\n1709251200000,1.5,2.5\n');
    const names = () => browser.state.catalog.map(({ name }) => name);
    await closeTable(browser.workbench, browser.state.catalog[1]);
    undo(browser.workbench);
    expect(await run('select root.a.y.s')).toContain('2.5');
    redo(browser.workbench);
    await browser.settled();
    expect(names()).toEqual(['root.a.x']);
  });

  test('takes back an import setting', async () => {
    await open('log.csv', 'v\n-999\n2.5\n');
    const before = await run('select v');
    await reimport(browser.workbench, {
      ...browser.state.files[0],
      settings: { missingMarks: ['2.5'] },
    });
    expect(await browser.csv()).not.toBe(before);
    undo(browser.workbench);
    expect(await browser.csv()).toBe(before);
  });

  test('reaches a replaced file after any number of edits', async () => {
    await open('log.csv', 'v\n1.5\n');
    await open('log.csv', 'v\n8.5\n');
    for (const edit of range(250)) enterQuery(browser.workbench, `select x${edit}`);
    const { length } = browser.state.past;
    expect(length).toBeLessThan(250);
    for (let step = 0; step < length; step++) undo(browser.workbench);
    await browser.settled();
    expect(await run('select v')).toContain('1.5');
  });

  test('takes back a file together with the query that was typed while it was read', async () => {
    browser.open('log.csv', 'w\n8.5\n');
    expect(await run('select w')).toContain('8.5');
    undo(browser.workbench);
    expect(await browser.csv()).toContain('1.5');
  });
});

test('a doubtful reading opens its settings as it arrives, and not again after a reload', async () => {
  await open('odd.csv', 'time,v\ndawn,1.5\nnoon,2.5\ndusk,4.5\n');
  expect(browser.state.importing?.name).toBe('odd.csv');
  browser.reload();
  await browser.settled();
  expect(browser.state.importing).toBeNull();
  expect(browser.state.messages[0]).toMatchObject({ title: 'odd.csv', isDoubt: true });
});

test('a store that refuses blobs keeps the bytes', async () => {
  const { put } = IDBObjectStore.prototype;
  const refusing = vi.spyOn(IDBObjectStore.prototype, 'put');
  onTestFinished(() => refusing.mockRestore());
  refusing.mockImplementation(function (this: IDBObjectStore, value, key) {
    if (value instanceof Blob) throw new DOMException('Error preparing Blob', 'UnknownError');
    return put.call(this, value, key);
  });
  await open('rig.csv', rig());
  const before = await browser.csv();
  browser.reload();
  expect(await browser.csv()).toBe(before);
  expect(browser.state.files.map(({ name }) => name)).toEqual(['rig.csv']);
});

test('a store that is cleared under the tab gets everything again with the next change', async () => {
  await open('rig.csv', rig());
  await new Promise(
    (resolve) => (indexedDB.deleteDatabase(browser.database.name).onsuccess = resolve),
  );
  const before = await run('select cov(a, c)');
  await (
    await browser.arrivals.load()
  ).session.autosave.writing;
  expect(browser.state.messages.filter(({ topic }) => topic === 'saving')).toEqual([]);
  browser.reload();
  expect(await browser.csv()).toBe(before);
});

test('a link of version 1 to all pairs opens on their query', async () => {
  const text = rig();
  const files = [{ name: 'rig.csv', settings: {}, content: { kind: 'bytes', size: text.length } }];
  const json = JSON.stringify({
    query: 'select cov(a, b) from rig',
    view: { pairs: 'covariance' },
    files,
  });
  const length = Buffer.alloc(4);
  length.writeUInt32BE(json.length);
  const packed = gzipSync(Buffer.concat([length, Buffer.from(json + text)])).toString('base64url');
  browser.goTo(`v1.${packed.length}.${packed}`);
  await browser.settled();
  expect(browser.state.query).toMatch(/^select pairs\((\*|a, b, c)\) from rig$/);
  expect(browser.state).toMatchObject({ status: 'current', view: { measure: 'covariance' } });
});
