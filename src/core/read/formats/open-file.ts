import type { Bytes } from '../../base/bytes';
import { BlobWriter } from '../bytes/blob-writer';
import { guessEncodings } from '../bytes/encoding';
import { binaryFormatOf } from '../bytes/file-kind';
import { claimedGzipSize, gunzip } from '../bytes/gzip';
import { readOpening } from '../bytes/head';
import { slices } from '../bytes/slices';
import { expandsTooMuch, fileTooLarge, tooManyParts } from '../terms/limit-faults';
import { tableNameOf, type Contents, type Opening } from './part';

/** Of the progress bar, for unpacking or converting a file before its rows are read. */
const OPENING_SHARE = 0.6;
const JSON_START = /^\s*(\{\s*["}]|\[\s*([[{]|$))/;
/** A comment, or the fence of a block of code that was copied. */
const REMARKS_ABOVE = /^\s*((\/\/|```).*\s*)*/;
const LIST_START = /^\s*\[\s*(-?[\d.]+|"[^"]*"|null)\s*,/;

function isJson(name: string, text: string, { settings }: Opening): boolean {
  if (JSON_START.test(text)) return true;
  // The first release took these for text.
  const rest = text.replace(REMARKS_ABOVE, '');
  const isNamed = /\.(nd)?jsonl?(\.gz)?$/i.test(name) && /^[[{/]/.test(rest);
  return settings.edition !== 1 && (isNamed || JSON_START.test(rest) || LIST_START.test(rest));
}

async function withoutGzip(blob: Bytes, { claim, pacer }: Opening): Promise<Bytes> {
  if ((await claimedGzipSize(blob)) === null) return blob;
  const output = new BlobWriter();
  for await (const { bytes } of gunzip(blob)) {
    claim(bytes.length);
    output.add(bytes);
    await pacer.pause();
  }
  return output.toBlob();
}

async function asBlob(content: Bytes, { limits, pacer }: Opening): Promise<Blob> {
  if (content instanceof Blob) return content;
  if (content.size > limits.fileBytes) throw fileTooLarge(limits);
  const parts: Blob[] = [];
  for await (const { bytes } of slices(content)) {
    parts.push(new Blob([bytes]));
    await pacer.pause();
  }
  return new Blob(parts);
}

async function open(
  name: string,
  blob: Bytes,
  opening: Opening,
  isMember = false,
): Promise<Contents> {
  const start = await readOpening(blob, opening.limits);
  const format = binaryFormatOf(start);
  const tableName = tableNameOf(name);
  if (format === 'parquet') {
    const { openParquet } = await import('./parquet');
    return openParquet(await withoutGzip(blob, opening), tableName, opening);
  }
  if (format === 'zip') {
    const { openZip } = await import('./archive');
    const openMember = (path: string, member: Bytes): Promise<Contents> =>
      open(path, member, opening, true);
    return openZip(
      await asBlob(await withoutGzip(blob, opening), opening),
      tableName,
      opening,
      isMember ? null : openMember,
    );
  }
  const encoding = opening.settings.encoding ?? guessEncodings(start)[0];
  if (isJson(name, new TextDecoder(encoding).decode(start.subarray(0, 2048)), opening)) {
    const { openJson } = await import('./json');
    return openJson(blob, encoding, tableName, opening);
  }
  return { parts: [{ name: '', tableName, blob }], notices: [] };
}

/** The tables in a file of any format, as text. The code for a format loads when it is met. */
export async function openFile(
  name: string,
  blob: Bytes,
  context: Omit<Opening, 'claim'>,
): Promise<Contents> {
  const { limits, pacer } = context;
  let unpacked = 0;
  function claim(bytes: number): void {
    unpacked += bytes;
    if (unpacked > Math.max(limits.freeUnpackedBytes, limits.expansion * blob.size)) {
      throw expandsTooMuch(limits);
    }
    if (unpacked > limits.fileBytes) throw fileTooLarge(limits);
  }
  pacer.startStage(OPENING_SHARE);
  const contents = await open(name, blob, { ...context, claim });
  if (contents.parts.length > limits.partsPerFile) throw tooManyParts(limits);
  return contents;
}
