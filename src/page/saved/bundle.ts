// A snapshot as bytes, before compression: the manifest's length in four bytes, the manifest as
// JSON, and then the carried files one after another, exactly as they were.
import * as v from 'valibot';
import {
  carriedFiles,
  COUNT,
  SAMPLE_CONTENT,
  snapshotSchema,
  withContents,
  type Content,
  type Snapshot,
} from './snapshot';
import { readVersion } from './versions';

const LENGTH_BYTES = 4;
/** Far above any real manifest, and still quick to parse. */
const MOST_MANIFEST_BYTES = 2 ** 22;

const MANIFEST = snapshotSchema(
  v.variant('kind', [
    SAMPLE_CONTENT,
    v.object({ kind: v.literal('bytes'), size: COUNT }),
    v.object({
      kind: v.literal('named'),
      size: COUNT,
      fingerprint: v.pipe(v.string(), v.regex(/^[0-9a-f]{64}$/)),
    }),
  ]),
);

export function toBundle(snapshot: Snapshot): Blob {
  const contents = snapshot.files.map(({ content }) =>
    content.kind === 'bytes' ? { kind: content.kind, size: content.blob.size } : content,
  );
  const manifest = new TextEncoder().encode(JSON.stringify(withContents(snapshot, contents)));
  const length = new DataView(new ArrayBuffer(LENGTH_BYTES));
  length.setUint32(0, manifest.length);
  return new Blob([length, manifest, ...carriedFiles(snapshot).map(({ content }) => content.blob)]);
}

/** Rejects whatever is not a whole bundle. The caller knows what to call the damaged thing. */
export async function fromBundle(bundle: Blob, version: number): Promise<Snapshot> {
  const length = new DataView(await bundle.slice(0, LENGTH_BYTES).arrayBuffer()).getUint32(0);
  if (length > MOST_MANIFEST_BYTES) throw new Error('the manifest is too long');
  let at = LENGTH_BYTES + length;
  const json = await bundle.slice(LENGTH_BYTES, at).text();
  const manifest = readVersion(MANIFEST, JSON.parse(json), version);
  const contents = manifest.files.map(({ content }): Content => {
    if (content.kind !== 'bytes') return content;
    const blob = bundle.slice(at, at + content.size);
    at += content.size;
    return { kind: 'bytes', blob };
  });
  if (at !== bundle.size) throw new Error('the files do not fill the bundle');
  return withContents(manifest, contents);
}
