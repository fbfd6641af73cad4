// Analyses that wait for the user to open their files: a link's, or those the store did not get.
import { formatBytes, formatCount, plural } from '../../../core/base/format';
import { fingerprintOf } from '../../saved/fingerprint';
import type { NamedContent, Snapshot, SnapshotFile } from '../../saved/snapshot';
import { steadyCopy } from '../../saved/steady-copy';
import type { StoredContent } from '../../saved/store/saved-work';
import { listNames } from '../../saved/wording';
import { claimFilesWith, openAsData } from '../receive-files';
import { say } from '../state/messages';
import { getState, type Analysis } from '../state/store';
import { placeWorkspace } from '../state/workspace';
import { useSession } from './session';
import type { WholeSnapshot } from './snapshots';
import { findStored } from './stored-files';
import { requestSwitch } from './switch-work';

type Named = SnapshotFile<NamedContent>;
type OpenWhole = (snapshot: WholeSnapshot, entries: number) => Promise<void>;

/** A file of the same name and size gets its import settings and its analysis back. */
export function awaitUnsaved(
  unsaved: readonly SnapshotFile<StoredContent>[],
  { query, view }: Analysis,
): void {
  const session = useSession.getState();
  const awaited = new Set(unsaved);
  claimFilesWith((chosen) =>
    chosen.filter((blob) => {
      const file = [...awaited].find(
        ({ name, content }) => name === blob.name && content.size === blob.size,
      );
      if (!file || useSession.getState() !== session) return true;
      awaited.delete(file);
      requestSwitch(async (entries) => {
        if (awaited.size === 0) say('awaited');
        const workspace = { files: [{ ...file, blob }], analysis: { query, view } };
        await placeWorkspace(workspace, (open) => open.sampleId !== undefined, entries);
      });
      return false;
    }),
  );
}

function namedFiles({ files }: Snapshot): Named[] {
  return files.filter((file): file is Named => file.content.kind === 'named');
}

export function isWhole(snapshot: Snapshot): snapshot is WholeSnapshot {
  return namedFiles(snapshot).length === 0;
}

function supplied(snapshot: Snapshot, named: Named, blob: Blob): Snapshot {
  const files = snapshot.files.map((file) =>
    file === named ? { ...file, content: { kind: 'bytes', blob } as const } : file,
  );
  return { ...snapshot, files };
}

/** Fills in the named files that this browser has saved. */
export async function withStoredFiles(snapshot: Snapshot): Promise<Snapshot> {
  let filled = snapshot;
  for (const named of namedFiles(snapshot)) {
    const blob = await findStored(named.content).catch(() => undefined);
    if (blob) filled = supplied(filled, named, blob);
  }
  return filled;
}

async function isSame(file: File, { size, fingerprint }: NamedContent): Promise<boolean> {
  return file.size === size && (await fingerprintOf(await steadyCopy(file))) === fingerprint;
}

/** Asks for a link's named files, under any name, and opens it once all of them have come. */
export function askForFiles(asking: Snapshot, open: OpenWhole): void {
  const session = useSession.getState();
  let snapshot = asking;

  function ask(): void {
    const wanted = namedFiles(snapshot).map(({ name, content }) => ({
      name: `${name} (${formatBytes(content.size)})`,
    }));
    const text =
      `This link does not contain its data. Open or drop ${listNames(wanted)}, ` +
      'and the analysis appears.';
    say('awaited', { kind: 'notice', text });
  }

  async function goOn(entries: number): Promise<void> {
    if (isWhole(snapshot)) await open(snapshot, entries);
    else ask();
  }

  function refuse(file: File): void {
    const wanted = namedFiles(snapshot);
    const named = wanted.find(({ name }) => name === file.name) ?? wanted[0];
    const difference =
      file.size === named.content.size
        ? 'its content differs'
        : `it has ${plural(file.size, 'byte')}, not ${formatCount(named.content.size)}`;
    const useAnyway = async (entries: number): Promise<void> => {
      say(`unlike ${file.name}`);
      snapshot = supplied(snapshot, named, file);
      await goOn(entries);
    };
    say(`unlike ${file.name}`, {
      kind: 'error',
      text: `${file.name} is not the same as the ${named.name} that this link was made from: ${difference}. The answer may differ.`,
      offer: { label: 'Use it anyway', accept: () => requestSwitch(useAnyway) },
    });
  }

  async function receive(chosen: readonly File[], entries: number): Promise<void> {
    const unlike = new Set(chosen);
    for (const file of chosen) {
      for (const named of namedFiles(snapshot)) {
        if (!(await isSame(file, named.content))) continue;
        snapshot = supplied(snapshot, named, file);
        unlike.delete(file);
      }
    }
    await goOn(entries);
    if (isWhole(snapshot)) openAsData([...unlike]);
    else unlike.forEach(refuse);
  }

  claimFilesWith((chosen) => {
    const hasMovedOn = useSession.getState() !== session || getState().files.length > 0;
    if (hasMovedOn || chosen.length === 0) return chosen;
    requestSwitch((entries) => receive(chosen, entries));
    return [];
  });
  ask();
}
