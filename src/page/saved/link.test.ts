import fc from 'fast-check';
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../core/base/errors';
import { toBundle } from './bundle';
import { fingerprintOf } from './fingerprint';
import { readFragment, writeFragment } from './link';
import type { Snapshot } from './snapshot';
import { laidOpen, PUMP, PUMP_BY_VERSION, snapshotWith } from './saved-testing/workspaces';

const fixture = (name: string) =>
  readFileSync(new URL(`saved-fixtures/${name}`, import.meta.url), 'utf8').trim();
const LINK = fixture('link-v2.txt');

function fragmentOf(packed: Buffer, version = 2) {
  const text = packed.toString('base64url');
  return `v${version}.${text.length}.${text}`;
}

function fragmentWith(manifest: unknown, rest = '', version = 2) {
  const json = Buffer.from(JSON.stringify(manifest));
  const length = Buffer.alloc(4);
  length.writeUInt32BE(json.length);
  return fragmentOf(gzipSync(Buffer.concat([length, json, Buffer.from(rest)])), version);
}

describe('a link', () => {
  test.each(PUMP_BY_VERSION)('of version %i opens', async (version, pump) => {
    expect(await laidOpen(await readFragment(fixture(`link-v${version}.txt`)))).toEqual(pump);
  });

  test('of version 1 has every file read as it was then, in the zone that it had', async () => {
    const content = { kind: 'sample', id: 'kiln' };
    const files = [{}, { zone: 'bst' }, { zone: 'CET' }].map((settings, index) => ({
      name: `${index}`,
      settings,
      content,
    }));
    const snapshot = await readFragment(fragmentWith({ query: '', view: {}, files }, '', 1));
    expect(snapshot.files.map(({ settings }) => settings)).toEqual([
      { edition: 1 },
      { edition: 1, zone: 'Asia/Dhaka' },
      { edition: 1, zone: 'CET' },
    ]);
  });

  test.each([1, 2])('of version %i that asks for its file knows that file', async (version) => {
    const { files } = await readFragment(fixture(`link-by-name-v${version}.txt`));
    const blob = new Blob([PUMP.files[0].content]);
    const fingerprint = await fingerprintOf(blob);
    expect(files[0].content).toEqual({ kind: 'named', size: blob.size, fingerprint });
  });

  test('carries any bytes, names and numbers exactly', async () => {
    const text = fc.string({ unit: 'binary', minLength: 1 });
    const files = fc.uniqueArray(fc.tuple(text, fc.uint8Array()), { selector: ([name]) => name });
    const at = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
    const property = fc.asyncProperty(text, at, files, async (query, at, files) => {
      const snapshot: Snapshot = {
        query,
        view: { at, measure: 'covariance', shown: [query, at] },
        files: files.map(([name, bytes]) => ({
          name,
          settings: { missingMarks: [name], zone: 'Europe/Paris' },
          closedTables: [name],
          renamedTables: [{ ownName: query, name }],
          content: { kind: 'bytes', blob: new Blob([bytes]) },
        })),
      };
      const fragment = (await writeFragment(snapshot)) ?? '';
      expect(fragment).toMatch(/^[\w.-]+$/);
      expect(await laidOpen(await readFragment(fragment))).toEqual(await laidOpen(snapshot));
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test('survives the wrapping and the full stop of a mail', async () => {
    const mailed = `${LINK.slice(0, 70)}%0D%0A${LINK.slice(70, 140)}%20${LINK.slice(140)}).`;
    expect(await laidOpen(await readFragment(mailed))).toEqual(PUMP);
  });

  test('is made only where it fits', async () => {
    const snapshot = snapshotWith(randomBytes(44_000));
    const { length } = (await writeFragment(snapshot)) ?? '';
    expect(await writeFragment(snapshot, length)).toHaveLength(length);
    expect(await writeFragment(snapshot, length - 1)).toBeNull();
    expect(await writeFragment(snapshotWith(randomBytes(45_000)))).toBeNull();
  });
});

describe('the limit on a link’s content', () => {
  test('holds to the byte, for writing and for reading', async () => {
    const snapshot = snapshotWith('1\n'.repeat(5_000));
    const { size } = toBundle(snapshot);
    const fragment = (await writeFragment(snapshot, 60_000, size)) ?? '';
    await expect(readFragment(fragment, size)).resolves.toBeDefined();
    await expect(readFragment(fragment, size - 1)).rejects.toThrow(/expands to more than/);
    expect(await writeFragment(snapshot, 60_000, size - 1)).toBeNull();
  });

  test('stops a link that expands hugely before its end', async () => {
    // The last byte is wrong, so reading to the end would call it damaged.
    const packed = gzipSync(Buffer.alloc(2 ** 28));
    packed[packed.length - 1] ^= 1;
    await expect(readFragment(fragmentOf(packed))).rejects.toThrow(/32 MiB.*project file/);
  });
});

describe('a bad link', () => {
  test('that is cut off anywhere says so', async () => {
    for (let end = LINK.lastIndexOf('.') + 1; end < LINK.length; end++) {
      await expect(readFragment(LINK.slice(0, end))).rejects.toThrow(/cut off/);
    }
  });

  test('with any one character changed is refused, or still gives the same', async () => {
    for (let at = 0; at < LINK.length; at++) {
      const changed = LINK.slice(0, at) + (LINK[at] === 'A' ? 'z' : 'A') + LINK.slice(at + 1);
      const outcome = await readFragment(changed).then(laidOpen, (error) => error);
      if (!(outcome instanceof InputError)) expect(outcome).toEqual(PUMP);
    }
  });

  test('from a newer version says so', async () => {
    await expect(readFragment('v3.anything')).rejects.toThrow(/newer version/);
  });

  const file = { name: 'a.csv', settings: {}, content: { kind: 'bytes', size: 2 } };
  const manifest = { query: '', view: {}, files: [file] };

  test.each([
    ['no manifest', null, ''],
    ['a query that is no text', { ...manifest, query: 1 }, '1\n'],
    ['too few bytes', manifest, '1'],
    ['too many bytes', manifest, '1\n2'],
    ['two files of one name', { ...manifest, files: [file, file] }, '1\n1\n'],
    ['an unknown zone', { ...manifest, files: [{ ...file, settings: { zone: 'Mars' } }] }, '1\n'],
  ])('with %s is called damaged', async (_, content, rest) => {
    await expect(readFragment(fragmentWith(content, rest))).rejects.toThrow(/damaged/);
  });

  test('loses only the parts of its view that make no sense', async () => {
    const view = { zoom: { from: 2, to: 1 }, row: -1, other: {}, at: null, lag: 3 };
    expect((await readFragment(fragmentWith({ ...manifest, view }, '1\n'))).view).toEqual({
      lag: 3,
    });
  });
});
