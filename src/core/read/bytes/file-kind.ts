import { FileFault } from '../terms/fault';

const SAVE_AS_CSV = 'Save the sheet as CSV, or copy its cells and paste them here.';
const EXPORT_AS_CSV = 'Export its data as CSV.';
const UNPACK = 'Unpack it, and open the CSV file inside.';

/* eslint-disable no-control-regex -- The signatures of binary formats. */
const BINARY_KINDS: readonly (readonly [signature: RegExp, kind: string, wayOut: string])[] = [
  [/^PK\x03\x04.*(xl\/|\[Content_Types]|opendocument\.spread)/s, 'a workbook', SAVE_AS_CSV],
  [/^\xd0\xcf\x11\xe0/, 'an Excel workbook', SAVE_AS_CSV],
  [/^PAR1[\0-\x08\x15]/, 'a Parquet file', 'Convert it to CSV, with pandas or DuckDB for example.'],
  [/^(PK\x03\x04|7z\xbc\xaf|Rar!\x1a|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd)/, 'an archive', UNPACK],
  [/^.{257}ustar[\0 ]/s, 'an archive', UNPACK],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP|II\*\0|MM\0\*)/s, 'an image', 'Open a CSV file.'],
  [/^%PDF-/, 'a PDF document', EXPORT_AS_CSV],
  [/^SQLite format 3/, 'an SQLite database', EXPORT_AS_CSV],
  [/^TsFile[\0-\x08]/, 'a TsFile', EXPORT_AS_CSV],
];
const CONTROL_CHARACTERS = /[\0-\x08\x0e-\x19]/g;
/* eslint-enable no-control-regex */

const TEXT_KINDS: readonly (readonly [signature: RegExp, kind: string])[] = [
  [/^\s*(\{\s*["}]|\[\s*[[{]|\[\s*$)/, 'JSON'],
  [/^\s*<(\?xml|!doctype|html|svg|table)/i, 'HTML or XML'],
];

const SIGNATURE_BYTES = 2048;

function notATable(kind: string, wayOut: string): FileFault {
  return new FileFault(`It is ${kind}, not a table of text. ${wayOut}`);
}

/** Refuses the formats that announce themselves in their first bytes. */
export function refuseBinaryFormats(opening: Uint8Array, fileName: string): void {
  const start = String.fromCharCode(...opening.subarray(0, SIGNATURE_BYTES));
  if (start.startsWith('PK\x03\x04') && /\.(xls.|ods|numbers)$/i.test(fileName)) {
    throw notATable('a workbook', SAVE_AS_CSV);
  }
  for (const [signature, kind, wayOut] of BINARY_KINDS) {
    if (signature.test(start) && !start.startsWith('\xff\xfe')) throw notATable(kind, wayOut);
  }
}

/** Refuses decoded text that is no table. */
export function refuseOtherText(text: string): void {
  // Loggers pad their files with zero bytes.
  const start = text.slice(0, SIGNATURE_BYTES).replace(/\n\0+$/, '');
  if ((start.match(CONTROL_CHARACTERS)?.length ?? 0) > 2 + start.length / 50) {
    throw notATable('binary data', `${EXPORT_AS_CSV} If it is text, set its encoding.`);
  }
  for (const [signature, kind] of TEXT_KINDS) {
    if (signature.test(start)) throw notATable(kind, EXPORT_AS_CSV);
  }
}
