import { sum } from 'd3-array';
import {
  parquetMetadataAsync,
  parquetSchema,
  type FileMetaData,
  type SchemaElement,
  type SchemaTree,
} from 'hyparquet';
import type { Bytes } from '../../base/bytes';
import { DAY, MILLISECOND, isZone, type Zone } from '../../series/zone';
import { readSlice } from '../bytes/slices';
import { FileFault } from '../terms/fault';
import type { ParquetColumn, ValueKind } from './parquet-pages';

/** A list or a map has no kind. */
type StoredColumn = ParquetColumn | { readonly name: string; readonly kind: null };

interface Footer {
  readonly metadata: FileMetaData;
  readonly stored: readonly StoredColumn[];
  readonly zone: Zone | undefined;
  readonly rows: number;
  /** After decompression. */
  readonly bytes: number;
}

const MICROSECONDS = { MILLIS: MILLISECOND, MICROS: 1, NANOS: 1 / 1000 };
/** In Arrow's schema, a zone's name follows its length and ends with a zero. */
const ZONE_IN_SCHEMA = /(?<=\0\0\0)([A-Z][a-z]+\/[\w/+-]+|[-+]\d\d:\d\d)(?=\0)/g;

/** Null for values that mean nothing in a table of series. */
function typeOf(element: SchemaElement): [kind: ValueKind, scale: number] | null {
  const { type, converted_type: old = '', logical_type: logical } = element;
  if (logical?.type === 'TIMESTAMP') {
    return [logical.isAdjustedToUTC ? 'instant' : 'wall', MICROSECONDS[logical.unit]];
  }
  if (logical?.type === 'TIME') return ['clock', MICROSECONDS[logical.unit]];
  const scale = old.endsWith('MILLIS') ? MILLISECOND : 1;
  if (old.startsWith('TIMESTAMP') || type === 'INT96') return ['instant', scale];
  if (old.startsWith('TIME')) return ['clock', scale];
  if (old === 'DATE' || logical?.type === 'DATE') return ['wall', DAY];
  if (old === 'DECIMAL' || logical?.type === 'FLOAT16') return ['number', 1];
  if (type === 'BOOLEAN' || logical?.type === 'UUID') return ['text', 1];
  if (type === 'BYTE_ARRAY') return /BSON|GEO/.test(old + logical?.type) ? null : ['text', 1];
  return type === 'FIXED_LEN_BYTE_ARRAY' ? null : ['number', 1];
}

function leaves(schemaPath: SchemaTree[]): StoredColumn[] {
  const { children, element, path } = schemaPath[schemaPath.length - 1];
  if (children.length > 0) return children.flatMap((child) => leaves([...schemaPath, child]));
  const isRepeated = schemaPath
    .slice(1)
    .some((node) => node.element.repetition_type === 'REPEATED');
  const type = isRepeated || path.length === 0 ? null : typeOf(element);
  if (!type) return [{ name: path[0] ?? '', kind: null }];
  // pandas stores an index without a name so.
  const name = path.join('.').replace(/^__index_level_0__$/, 'index');
  return [{ name, kind: type[0], scale: type[1], schemaPath }];
}

/** Parquet keeps only instants. Arrow and pandas note beside them the zone to show them in. */
function zoneOf({ key_value_metadata: notes }: FileMetaData): Zone | undefined {
  const schema = notes?.find(({ key }) => key === 'ARROW:schema')?.value ?? '';
  return atob(schema).match(ZONE_IN_SCHEMA)?.find(isZone);
}

export function damagedParquet(): FileFault {
  return new FileFault('Its Parquet data is damaged or cut short. Copy it again, or save it anew.');
}

export async function readFooter(blob: Bytes): Promise<Footer> {
  const slice = async (start: number, end = blob.size): Promise<ArrayBuffer> =>
    (await readSlice(blob, start, end)).buffer;
  try {
    const metadata = await parquetMetadataAsync(
      { byteLength: blob.size, slice },
      { geoparquet: false },
    );
    const chunks = metadata.row_groups.flatMap((group) => group.columns);
    return {
      metadata,
      stored: leaves([parquetSchema(metadata)]),
      zone: zoneOf(metadata),
      rows: sum(metadata.row_groups, (group) => Math.abs(Number(group.num_rows))),
      bytes: sum(chunks, (chunk) => Math.abs(Number(chunk.meta_data?.total_uncompressed_size))),
    };
  } catch (error) {
    throw error instanceof FileFault ? error : damagedParquet();
  }
}
