// Series on a server open as a small file that names them, so that links, saved work and the
// library need no other way to hold a source.
import * as v from 'valibot';
import type { Bytes } from '../../base/bytes';
import { InputError } from '../../base/errors';
import type { StoredSeries } from './database';

export const STORED_SERIES = v.object({
  table: v.string(),
  name: v.string(),
  kind: v.picklist(['number', 'boolean']),
});

const REFERENCE = v.object({
  version: v.literal(1),
  /** Its host and port. It comes from links, and is shown within a command to run. */
  server: v.pipe(v.string(), v.regex(/^[\w.:[\]-]+$/)),
  /** All of one table. */
  series: v.pipe(v.array(STORED_SERIES), v.minLength(1)),
});

type Reference = v.InferOutput<typeof REFERENCE>;

export function referenceFile(server: string, series: readonly StoredSeries[]): File {
  const reference: Reference = { version: 1, server, series: [...series] };
  return new File([JSON.stringify(reference)], `${series[0].table}.iotdb`, { lastModified: 0 });
}

export async function readReference(name: string, blob: Bytes): Promise<Reference> {
  try {
    return v.parse(REFERENCE, JSON.parse(new TextDecoder().decode(await blob.arrayBuffer())));
  } catch {
    throw new InputError(
      `${name} names no series in IoTDB that this Warpline can read. Open them from the server again.`,
    );
  }
}
