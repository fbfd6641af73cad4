import { InputError } from '../../../core/base/errors';
import { fingerprintOf } from '../../saved/fingerprint';
import { MOST_LINK_CHARACTERS, writeFragment } from '../../saved/link';
import { carriedFiles, withContents, type Content, type Snapshot } from '../../saved/snapshot';
import { steadyCopy } from '../../saved/steady-copy';

export interface ShareLink {
  readonly address: string;
  /** How it deals with the user's own files: it has none, carries them, or asks for them. */
  readonly data: 'none' | 'carried' | 'too large' | 'left out';
}

async function mapBytes(
  snapshot: Snapshot,
  replace: (blob: Blob) => Promise<Content>,
): Promise<Snapshot> {
  const contents: Content[] = [];
  for (const { content } of snapshot.files) {
    contents.push(content.kind === 'bytes' ? await replace(content.blob) : content);
  }
  return withContents(snapshot, contents);
}

/** With the bytes that were read, even if a file has since changed on disk. */
export function steadied(snapshot: Snapshot): Promise<Snapshot> {
  return mapBytes(snapshot, async (blob) => ({ kind: 'bytes', blob: await steadyCopy(blob) }));
}

async function named(blob: Blob): Promise<Content> {
  return { kind: 'named', size: blob.size, fingerprint: await fingerprintOf(blob) };
}

export async function makeLink(source: Snapshot, carriesData: boolean): Promise<ShareLink> {
  const start = `${location.href.split('#')[0]}#`;
  const room = MOST_LINK_CHARACTERS - start.length;
  const snapshot = await steadied(source);
  const hasOwnFiles = carriedFiles(snapshot).length > 0;

  const whole = carriesData ? await writeFragment(snapshot, room) : null;
  if (whole) return { address: start + whole, data: hasOwnFiles ? 'carried' : 'none' };
  const asking = await writeFragment(await mapBytes(snapshot, named), room);
  if (asking) return { address: start + asking, data: carriesData ? 'too large' : 'left out' };
  throw new InputError('The query is too long for a link. Save a project file instead.');
}
