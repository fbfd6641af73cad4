// Analyses that wait for the user to open their files: a link's, or those the store did not get.
import { formatBytes, formatCount, plural } from '../../core/base/format';
import { fingerprintOf } from '../saved/fingerprint';
import type { NamedContent, Snapshot, SnapshotFile } from '../saved/snapshot';
import type { StoredContent } from '../saved/store/records';
import { listNames } from '../saved/wording';
import { NO_WORKSPACE, type Analysis, type WorkspaceFile } from '../state/state';
import { addWorkspace } from '../state/workspaces';
import type { Arrival, Session } from './session';
import { loadWorkspace, type WholeSnapshot } from './snapshots';

type Named = SnapshotFile<NamedContent>;
type Setting = Omit<Arrival, 'workspace'>;

/** A file of the same name and size gets its import settings and its analysis back. */
export function awaitUnsaved(
  session: Session,
  unsaved: readonly SnapshotFile<StoredContent>[],
  { query, view }: Analysis,
): void {
  const { workbench } = session;
  const awaited = new Set(unsaved);
  const text =
    `${listNames(unsaved)} could not be saved last time: the storage was full, or the page ` +
    'closed too soon. Open the same data again, and the analysis goes on.';
  workbench.say('awaited', { kind: 'notice', text });
  session.claim = async (chosen) => {
    const others = new Set(chosen);
    for (const file of awaited) {
      const same = chosen.find(
        ({ name, blob }) => name === file.name && blob.size === file.content.size,
      );
      if (!same) continue;
      others.delete(same);
      awaited.delete(file);
      await addWorkspace(workbench, { files: [{ ...file, blob: same.blob }], query, view });
    }
    if (awaited.size === 0) workbench.say('awaited');
    return [...others];
  };
}

function namedFiles({ files }: Snapshot): Named[] {
  return files.filter((file): file is Named => file.content.kind === 'named');
}

function isWhole(snapshot: Snapshot): snapshot is WholeSnapshot {
  return namedFiles(snapshot).length === 0;
}

function supplied(snapshot: Snapshot, named: Named, blob: Blob): Snapshot {
  const files = snapshot.files.map((file) =>
    file === named ? { ...file, content: { kind: 'bytes', blob } as const } : file,
  );
  return { ...snapshot, files };
}

async function isSame(blob: Blob, { size, fingerprint }: NamedContent): Promise<boolean> {
  return blob.size === size && (await fingerprintOf(blob)) === fingerprint;
}

/** Asks for a link's named files, under any name, and opens it once all of them have come. */
function askForFiles(session: Session, asking: Snapshot, setting: Setting): void {
  const { workbench } = session;
  let snapshot = asking;

  async function goOn(): Promise<void> {
    if (isWhole(snapshot)) {
      return session.enter({
        ...setting,
        workspace: await loadWorkspace(snapshot),
        isUnsaved: true,
      });
    }
    const wanted = namedFiles(snapshot).map(({ name, content }) => ({
      name: `${name} (${formatBytes(content.size)})`,
    }));
    const text =
      `This link does not contain its data. Open or drop ${listNames(wanted)}, ` +
      'and the analysis appears.';
    workbench.say('awaited', { kind: 'notice', text });
  }

  function refuse({ name, blob }: WorkspaceFile): void {
    const wanted = namedFiles(snapshot);
    const named = wanted.find((file) => file.name === name) ?? wanted[0];
    const difference =
      blob.size === named.content.size
        ? 'its content differs'
        : `it has ${plural(blob.size, 'byte')}, not ${formatCount(named.content.size)}`;
    function useAnyway(): Promise<void> {
      workbench.say(`unlike ${name}`);
      snapshot = supplied(snapshot, named, blob);
      return goOn();
    }
    workbench.say(`unlike ${name}`, {
      kind: 'error',
      text: `${name} is not the same as the ${named.name} that this link was made from: ${difference}. The answer may differ.`,
      offers: [{ label: 'Use it anyway', accept: () => void workbench.changeFiles(useAnyway) }],
    });
  }

  session.claim = async (chosen) => {
    const hasMovedOn = workbench.state.files.length > 0;
    if (hasMovedOn) return chosen;
    const unlike = new Set(chosen);
    for (const file of chosen) {
      for (const named of namedFiles(snapshot)) {
        if (!(await isSame(file.blob, named.content))) continue;
        snapshot = supplied(snapshot, named, file.blob);
        unlike.delete(file);
      }
    }
    await goOn();
    if (isWhole(snapshot)) return [...unlike];
    unlike.forEach(refuse);
    return [];
  };
  void goOn();
}

/** A snapshot's named files come from the store where it has them, and else from the user. */
export async function arrivalOfSnapshot(
  session: Session,
  sent: Snapshot,
  setting: Setting,
): Promise<Arrival> {
  let snapshot = sent;
  for (const named of namedFiles(sent)) {
    const blob = await session.autosave.files.find(named.content).catch(() => undefined);
    if (blob) snapshot = supplied(snapshot, named, blob);
  }
  if (isWhole(snapshot)) return { ...setting, workspace: await loadWorkspace(snapshot) };
  function announce(): void {
    setting.announce?.();
    askForFiles(session, snapshot, setting);
  }
  return { origin: setting.origin, workspace: NO_WORKSPACE, announce };
}
