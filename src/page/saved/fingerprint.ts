/** Browsers hash only whole buffers, so a file is hashed in pieces, and then the list of hashes. */
const PIECE_BYTES = 2 ** 20;

const known = new WeakMap<Blob, string>();

async function sha256(bytes: ArrayBuffer): Promise<Uint8Array<ArrayBuffer>> {
  if (crypto.subtle) return new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  // A page that is served over plain HTTP has no `crypto.subtle`.
  const library = await import('@noble/hashes/sha2.js');
  return new Uint8Array(library.sha256(new Uint8Array(bytes)));
}

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export async function fingerprintOf(blob: Blob): Promise<string> {
  const earlier = known.get(blob);
  if (earlier) return earlier;
  const hashes: BlobPart[] = [];
  for (let at = 0; at < blob.size; at += PIECE_BYTES) {
    hashes.push(await sha256(await blob.slice(at, at + PIECE_BYTES).arrayBuffer()));
  }
  const fingerprint = toHex(await sha256(await new Blob(hashes).arrayBuffer()));
  known.set(blob, fingerprint);
  return fingerprint;
}
