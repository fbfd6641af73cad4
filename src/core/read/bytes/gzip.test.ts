import { gunzipSync, gzipSync } from 'node:zlib';
import { afterEach, expect, test, vi } from 'vitest';
import { LIMITS } from '../../base/limits';
import { LineReader } from '../rows/line-reader';
import { lines, read, valuesOf } from '../read-testing/reading';
import { gunzip } from './gzip';

function joined(...members: Uint8Array[]) {
  return Uint8Array.from(Buffer.concat(members));
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

/** Unlike Node's, a browser's stream gives the data and then fails on any byte after it. */
function strictStream() {
  const parts: Uint8Array[] = [];
  return new TransformStream<Uint8Array, Uint8Array>({
    transform: (part) => void parts.push(part),
    flush(controller) {
      const packed = Buffer.concat(parts);
      const text = gunzipSync(packed);
      controller.enqueue(text);
      if (gzipSync(text).length < packed.length) throw new TypeError('Junk after the data');
    },
  });
}

test.each([1, 3, 512, 2 ** 16])('%i zeros after the data are padding', async (zeros) => {
  vi.stubGlobal('DecompressionStream', strictStream);
  for (const rows of [3, 300, 30_000]) {
    const content = joined(gzipSync(lines('a', rows, String)), new Uint8Array(zeros));
    expect(valuesOf(await read(content))).toEqual({ a: [...Array(rows).keys()] });
  }
});

// Node unpacks joined members by itself, so the streams are counted.
test('each member gets its own stream, wherever its header falls in a slice', async () => {
  const piping = vi.spyOn(ReadableStream.prototype, 'pipeThrough');
  for (let size = 2 ** 15 - 40; size < 2 ** 15; size++) {
    const texts = ['x'.repeat(size), '', 'end'];
    const blob = new Blob([joined(...texts.map((text) => gzipSync(text, { level: 0 })))]);
    piping.mockClear();
    const parts = [];
    for await (const { bytes } of gunzip(blob)) parts.push(bytes);
    expect(Buffer.concat(parts).toString()).toBe(texts.join(''));
    expect(piping).toHaveBeenCalledTimes(3);
  }
});

test('a row may run from one member into the next', async () => {
  expect(valuesOf(await read(joined(gzipSync('a\n1\n2'), gzipSync('3\n'))))).toEqual({
    a: [1, 23],
  });
});

test('a wrong checksum in a later member is refused', async () => {
  const content = joined(gzipSync('a\n1\n'), gzipSync('2\n'));
  content[content.length - 8] ^= 1;
  await expect(read(content)).rejects.toThrow(/damaged/);
});

test('a stated size past the limit is refused before anything is unpacked', async () => {
  const piping = vi.spyOn(ReadableStream.prototype, 'pipeThrough');
  const limits = { ...LIMITS, fileBytes: 1000 };
  const reading = read(joined(gzipSync(lines('a', 999, String))), {}, { limits });
  await expect(reading).rejects.toThrow(/limit for one file/);
  expect(piping).not.toHaveBeenCalled();
});

test('a stated size that the file cannot have is damage', async () => {
  const content = joined(gzipSync('a\n1\n'));
  await expect(read(content.fill(0xff, -4))).rejects.toThrow(/damaged/);
});

test.each(['\n', 'words\n'])(
  'lines of %j that pass the limit unannounced are refused with most of them unparsed',
  async (line) => {
    let parsed = 0;
    vi.spyOn(LineReader.prototype, 'addLine').mockImplementation(() => void parsed++);
    const filler = gzipSync(line.repeat(2 ** 20));
    const content = joined(gzipSync(lines('a', 300, String)), ...Array(9).fill(filler));
    const limits = { ...LIMITS, fileBytes: line.length * 2 ** 23 };
    await expect(read(content, {}, { limits })).rejects.toThrow(/limit for one file/);
    expect(parsed).toBeLessThan(2 ** 19);
  },
);
