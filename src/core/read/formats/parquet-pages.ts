import type { ColumnMetaData, DecodedArray, SchemaTree } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { parquetHeader } from 'hyparquet/src/column.js';
import { convert, DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { decompressPage, readDataPage } from 'hyparquet/src/datapage.js';
import { readRleBitPackedHybrid } from 'hyparquet/src/encoding.js';
import { getMaxDefinitionLevel } from 'hyparquet/src/schema.js';
import { readVarInt } from 'hyparquet/src/thrift.js';
import type { ColumnDecoder, DataReader, Encoding, PageHeader } from 'hyparquet/src/types.js';
import { cleanCell } from '../cells/words';

// hyparquet's own readers make an object of each time and an array of each column that may have
// nulls, and believe a damaged page's sizes. So its decoders are called a page at a time.

/** Times are microseconds. A `wall` time is what a clock showed, and a `clock` a time of day. */
export type ValueKind = 'number' | 'instant' | 'wall' | 'clock' | 'text';

/** NaN and '' are nulls. */
export type Values = Float64Array | string[];

export interface ParquetColumn {
  readonly name: string;
  readonly kind: ValueKind;
  readonly schemaPath: SchemaTree[];
  /** What one of its stored whole numbers is in microseconds, or 1 if it is no time. */
  readonly scale: number;
}

const TWO_TO_32 = 2 ** 32;

function readerOf(bytes: Uint8Array): DataReader {
  return { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength), offset: 0 };
}

/** By halves, since a BigInt for each value is slow, and nanoseconds do not fit a double. */
function fromInt64(data: BigInt64Array, scale: number): Float64Array {
  const words = new Int32Array(data.buffer, data.byteOffset, 2 * data.length);
  const values = new Float64Array(data.length);
  for (let at = 0; at < values.length; at++) {
    const low = words[2 * at] >>> 0;
    const high = words[2 * at + 1];
    if (scale >= 1) {
      values[at] = (high * TWO_TO_32 + low) * scale;
    } else {
      const whole = Math.floor(high / 1000);
      values[at] = whole * TWO_TO_32 + Math.round(((high - 1000 * whole) * TWO_TO_32 + low) / 1000);
    }
  }
  return values;
}

const PARSERS = {
  ...DEFAULT_PARSERS,
  timestampFromNanoseconds: (nanoseconds: bigint) => Number(nanoseconds / 1000n),
  jsonFromBytes: DEFAULT_PARSERS.stringFromBytes,
};

/** On its own, the loop sees only one type of array and stays fast. */
function finiteAndScaled(values: Float64Array, scale: number): Float64Array {
  for (let at = 0; at < values.length; at++) {
    // Infinity times 0 is NaN. A branch here would box every number.
    values[at] = values[at] * scale + values[at] * 0;
  }
  return values;
}

function toValues(data: DecodedArray, column: ParquetColumn, decoder: ColumnDecoder): Values {
  const { kind, scale } = column;
  if (kind === 'text') return Array.from(convert(data, decoder), (text) => cleanCell(String(text)));
  const isStoredTime = kind !== 'number' && decoder.type !== 'INT96';
  const numbers = isStoredTime ? data : convert(data, decoder);
  if (numbers instanceof BigInt64Array) return fromInt64(numbers, scale);
  const values =
    numbers instanceof BigUint64Array
      ? Float64Array.from(numbers, Number)
      : new Float64Array(numbers);
  return finiteAndScaled(values, scale);
}

function decode(
  bytes: Uint8Array,
  count: number,
  encoding: Encoding,
  decoder: ColumnDecoder,
): DecodedArray {
  const header = { num_values: count, encoding } as Parameters<typeof readDataPage>[1];
  return readDataPage(bytes, header, { ...decoder, schemaPath: [] }).dataPage;
}

function noEntry(): never {
  throw new RangeError('No such entry');
}

function numbersAt(places: Uint32Array, dictionary: Float64Array): Float64Array {
  const values = new Float64Array(places.length);
  for (let at = 0; at < places.length; at++) {
    if (places[at] >= dictionary.length) noEntry();
    values[at] = dictionary[places[at]];
  }
  return values;
}

function lookUp(bytes: Uint8Array, count: number, dictionary: Values): Values {
  const places = new Uint32Array(count);
  if (count > 0 && bytes[0] > 0) {
    readRleBitPackedHybrid(readerOf(bytes.subarray(1)), bytes[0], places, bytes.length - 1);
  }
  if (Array.isArray(dictionary))
    return Array.from(places, (place) => dictionary[place] ?? noEntry());
  return numbersAt(places, dictionary);
}

function withNulls(present: Values, levels: Uint8Array, fullLevel: number): Values {
  const values = Array.isArray(present)
    ? new Array<string>(levels.length).fill('')
    : new Float64Array(levels.length).fill(NaN);
  for (let row = 0, at = 0; row < levels.length; row++) {
    if (levels[row] === fullLevel) values[row] = present[at++];
  }
  return values;
}

/** The levels that tell values from nulls, or null if they are one run of `fullLevel`, as most are. */
function levelsOf(bytes: Uint8Array, count: number, fullLevel: number): Uint8Array | null {
  if (fullLevel === 0 || count === 0) return null;
  const reader = readerOf(bytes);
  if (readVarInt(reader) === 2 * count && bytes[reader.offset] === fullLevel) return null;
  const levels = new Uint8Array(count);
  readRleBitPackedHybrid(readerOf(bytes), 32 - Math.clz32(fullLevel), levels, bytes.length);
  return levels;
}

/** The bytes of a page's levels, and of its values. */
function splitPage(
  packed: Uint8Array,
  header: PageHeader,
  { codec, schemaPath }: ColumnDecoder,
): [levels: Uint8Array, body: Uint8Array] {
  const second = header.data_page_header_v2;
  const unpack = (skipped: number): Uint8Array =>
    decompressPage(
      packed.subarray(skipped),
      header.uncompressed_page_size - skipped,
      codec,
      compressors,
    );
  if (second) {
    const end = second.definition_levels_byte_length;
    const isPacked = second.is_compressed !== false && end < packed.length;
    return [packed.subarray(0, end), isPacked ? unpack(end) : packed.subarray(end)];
  }
  const page = unpack(0);
  const hasLevels = getMaxDefinitionLevel(schemaPath) > 0;
  const end = hasLevels ? 4 + readerOf(page).view.getUint32(0, true) : 0;
  return [page.subarray(4, end), page.subarray(end)];
}

/** The values of one column in one row group, a page at a time. It throws on any damage. */
export function* pagesOf(
  bytes: Uint8Array,
  column: ParquetColumn,
  chunk: ColumnMetaData,
  rows: number,
): Generator<Values> {
  const { schemaPath } = column;
  const { element } = schemaPath[schemaPath.length - 1];
  const { type, codec, path_in_schema: pathInSchema } = chunk;
  const decoder = { type, codec, pathInSchema, element, schemaPath, parsers: PARSERS };
  const fullLevel = getMaxDefinitionLevel(schemaPath);
  const reader = readerOf(bytes);
  let dictionary: Values = [];
  for (let left = rows; left > 0;) {
    const header = parquetHeader(reader);
    const size = header.uncompressed_page_size;
    const packed = bytes.subarray(reader.offset, (reader.offset += header.compressed_page_size));
    const isSound = header.compressed_page_size >= 0 && size <= chunk.total_uncompressed_size;
    const data = header.data_page_header_v2 ?? header.data_page_header;
    const count = data?.num_values ?? header.dictionary_page_header?.num_values ?? NaN;
    if (!isSound || !(count <= (data ? left : size))) throw new RangeError('No such page');
    if (!data) {
      const page = decompressPage(packed, size, codec, compressors);
      dictionary = toValues(decode(page, count, 'PLAIN', decoder), column, decoder);
      continue;
    }
    const [levelBytes, body] = splitPage(packed, header, decoder);
    const levels = levelsOf(levelBytes, count, fullLevel);
    let present = count;
    if (levels) for (let row = 0; row < count; row++) if (levels[row] !== fullLevel) present--;
    const values = data.encoding.endsWith('_DICTIONARY')
      ? lookUp(body, present, dictionary)
      : toValues(present > 0 ? decode(body, present, data.encoding, decoder) : [], column, decoder);
    left -= count;
    if (count > 0) yield levels ? withNulls(values, levels, fullLevel) : values;
  }
}
