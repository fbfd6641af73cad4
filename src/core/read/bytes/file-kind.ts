import { FileFault } from '../terms/fault';
import { CR, LF, TAB } from './ascii';

export const SAVE_AS_XLSX =
  'Save it as .xlsx or CSV without a password, or copy its cells and paste them here.';
export const EXPORT_AS_CSV = 'Export its data as CSV.';
const UNPACK = 'Unpack it, and open the CSV file inside.';

/* eslint-disable no-control-regex -- The signatures of binary formats. */
const BINARY_KINDS: readonly (readonly [signature: RegExp, kind: string, wayOut: string])[] = [
  [/^\xd0\xcf\x11\xe0/, 'an old Excel workbook, or one with a password', SAVE_AS_XLSX],
  [/^(7z\xbc\xaf|Rar!\x1a|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd)/, 'an archive', UNPACK],
  [/^PARE[\0-\x1f]/, 'an encrypted Parquet file', 'Save it without encryption.'],
  [/^(ARROW1\0|\x89HDF|CDF[\x01\x02]|MATLAB \d|TDSm|\x93NUMPY)/, 'binary data', EXPORT_AS_CSV],
  [/^.{257}ustar[\0 ]/s, 'an archive', UNPACK],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP|II\*\0|MM\0\*)/s, 'an image', 'Open a CSV file.'],
  [/^%PDF-/, 'a PDF document', EXPORT_AS_CSV],
  [/^SQLite format 3/, 'an SQLite database', EXPORT_AS_CSV],
  [/^TsFile[\0-\x08]/, 'a TsFile', EXPORT_AS_CSV],
];
const CONTROL_CHARACTERS = /[\0-\x08\x0e-\x19]/g;
/* eslint-enable no-control-regex */

const MARKUP = /^\s*<(\?xml|!doctype|html|svg|table)/i;

const SIGNATURE_BYTES = 2048;

export function notATable(kind: string, wayOut: string): FileFault {
  return new FileFault(`It is ${kind}, which Warpline does not read. ${wayOut}`);
}

/** The packed format that a file's first bytes announce. It refuses those that are not read. */
export function binaryFormatOf(opening: Uint8Array): 'zip' | 'parquet' | null {
  const start = String.fromCharCode(...opening.subarray(0, SIGNATURE_BYTES));
  if (start.startsWith('PK\x03\x04') || start.startsWith('PK\x05\x06')) return 'zip';
  if (start.startsWith('PAR1') && opening[4] < 0x20 && ![TAB, LF, CR].includes(opening[4])) {
    return 'parquet';
  }
  for (const [signature, kind, wayOut] of BINARY_KINDS) {
    if (signature.test(start) && !start.startsWith('\xff\xfe')) throw notATable(kind, wayOut);
  }
  return null;
}

/** Refuses decoded text that is no table. */
export function refuseOtherText(text: string): void {
  // Loggers pad their files with zero bytes.
  const start = text.slice(0, SIGNATURE_BYTES).replace(/\n\0+$/, '');
  if ((start.match(CONTROL_CHARACTERS)?.length ?? 0) > 2 + start.length / 50) {
    throw notATable('binary data', `${EXPORT_AS_CSV} If it is text, set its encoding.`);
  }
  if (MARKUP.test(start)) throw notATable('HTML or XML', EXPORT_AS_CSV);
}
