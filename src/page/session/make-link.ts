import { InputError } from '../../core/base/errors';
import { toFailure } from '../../core/engine/failure';
import { fingerprintOf } from '../saved/fingerprint';
import { MOST_LINK_CHARACTERS, writeFragment } from '../saved/link';
import { carriedFiles, withContents, type Content, type Snapshot } from '../saved/snapshot';
import { workspaceOf, type Workspace } from '../state/state';
import type { Workbench } from '../state/workbench';
import { snapshotToShare } from './snapshots';

export interface ShareLink {
  readonly address: string;
  /** How it deals with the user's own files: it has none, carries them, or asks for them. */
  readonly data: 'none' | 'carried' | 'too large' | 'left out';
}

/** As much as could be made of a workspace. A snapshot that fits no link still makes a project. */
export interface Shared {
  readonly workspace: Workspace;
  readonly snapshot?: Snapshot;
  readonly link?: ShareLink;
  readonly problem?: string;
}

async function withoutBytes(snapshot: Snapshot): Promise<Snapshot> {
  const contents = snapshot.files.map(async ({ content }): Promise<Content> => {
    if (content.kind !== 'bytes') return content;
    const { blob } = content;
    return { kind: 'named', size: blob.size, fingerprint: await fingerprintOf(blob) };
  });
  return withContents(snapshot, await Promise.all(contents));
}

async function makeLink(
  snapshot: Snapshot,
  page: string,
  carriesData: boolean,
): Promise<ShareLink> {
  const room = MOST_LINK_CHARACTERS - `${page}#`.length;
  const hasOwnFiles = carriedFiles(snapshot).length > 0;
  const whole = carriesData ? await writeFragment(snapshot, room) : null;
  if (whole) return { address: `${page}#${whole}`, data: hasOwnFiles ? 'carried' : 'none' };
  const asking = await writeFragment(await withoutBytes(snapshot), room);
  if (asking) return { address: `${page}#${asking}`, data: carriesData ? 'too large' : 'left out' };
  throw new InputError('The query is too long for a link. Save a project file instead.');
}

/** `page` is the address without any `#`. */
export async function share(
  workbench: Workbench,
  page: string,
  carriesData: boolean,
): Promise<Shared> {
  await workbench.until(({ fileTasks }) => fileTasks === 0);
  const workspace = workspaceOf(workbench.state);
  let snapshot: Snapshot | undefined;
  try {
    snapshot = snapshotToShare(workbench);
    return { workspace, snapshot, link: await makeLink(snapshot, page, carriesData) };
  } catch (error) {
    return { workspace, snapshot, problem: toFailure(error).message };
  }
}
