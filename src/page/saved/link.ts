import { InputError } from '../../core/base/errors';
import { formatBytes, formatCount } from '../../core/base/format';
import { LIMITS } from '../../core/base/limits';
import { fromBundle, toBundle } from './bundle';
import { gunzipWhole, gzip } from './gzip';
import type { Snapshot } from './snapshot';
import { FORMAT_VERSION } from './versions';
import { newerFormat } from './wording';

/** Browsers take far more, but mail and chat programs cut longer links. */
export const MOST_LINK_CHARACTERS = 60_000;

const ASK_AGAIN = 'Copy the whole link, or ask its sender for a new one or for a project file.';
const VERSION = /^v(\d+)\./;
const PARTS = /^v\d+\.(\d+)\.(.*)$/;
/** What mail programs put into a long link when they wrap it. */
const WRAPPING = /\s|%20|%0A|%0D/gi;

function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replace(/=+$/, '');
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}

/** What follows a link's `#`, or null if the snapshot does not fit in a link. */
export async function writeFragment(
  snapshot: Snapshot,
  mostCharacters: number = MOST_LINK_CHARACTERS,
  mostBytes: number = LIMITS.linkBytes,
): Promise<string | null> {
  const bundle = toBundle(snapshot);
  if (bundle.size > mostBytes) return null;
  const packed = await gzip(bundle, { mostBytes: (mostCharacters * 3) / 4 });
  if (!packed) return null;
  const text = toBase64Url(new Uint8Array(await packed.arrayBuffer()));
  const fragment = `v${FORMAT_VERSION}.${text.length}.${text}`;
  return fragment.length <= mostCharacters ? fragment : null;
}

function damaged(): never {
  throw new InputError(`This link is damaged, so it was not opened. ${ASK_AGAIN}`);
}

/** The stated length tells a cut-off link from a damaged one, and drops a sentence's full stop. */
function payloadOf(fragment: string): string {
  const [, stated, text] = PARTS.exec(fragment) ?? damaged();
  const missing = Number(stated) - text.length;
  if (missing <= 0) return text.slice(0, Number(stated));
  const count = `${formatCount(missing)} of its characters ${missing === 1 ? 'is' : 'are'} missing`;
  throw new InputError(`This link was cut off: ${count}. ${ASK_AGAIN}`);
}

export async function readFragment(
  fragment: string,
  mostBytes: number = LIMITS.linkBytes,
): Promise<Snapshot> {
  const unwrapped = fragment.replace(WRAPPING, '');
  const version = Number(VERSION.exec(unwrapped)?.[1]);
  if (version > FORMAT_VERSION) throw newerFormat('This link');
  const payload = payloadOf(unwrapped);
  const expand = async (): Promise<Blob | null> =>
    gunzipWhole(new Blob([fromBase64Url(payload)]), { mostBytes });
  const bundle = await expand().catch(damaged);
  if (bundle) return fromBundle(bundle, version).catch(damaged);
  throw new InputError(
    `This link expands to more than ${formatBytes(mostBytes)}, the limit for a link. ` +
      'Ask its sender for a project file.',
  );
}
