// The ways in which work reaches the page, beside opening data: links, project files, the store.
import { toFailure } from '../../../core/engine/failure';
import { readProject } from '../../saved/project-file';
import type { Snapshot } from '../../saved/snapshot';
import { replayJournal } from '../../saved/store/journal';
import { newKey } from '../../saved/store/saved-work';
import { say } from '../state/messages';
import { askForFiles, isWhole } from './awaited-files';
import { linkInAddress } from './first-load';
import { openLink } from './open-link';
import { restoreOwnWork } from './restore';
import { showInAddress, useSession } from './session';
import type { WholeSnapshot } from './snapshots';
import { NO_WORK, requestSwitch, switchWork } from './switch-work';
import { hasWorkPutAside, offerWayBack, putOwnWorkAside, returnToOwnWork } from './way-back';

export { startSaving } from './autosave';

function report(topic: string, error: unknown): void {
  say(topic, { kind: 'error', text: toFailure(error).message });
}

function refuseLink(error: unknown): void {
  showInAddress(useSession.getState(), 'replaceState');
  report('link', error);
}

/** At page load. In place of a bad link comes what would have come without it. */
export async function arrive(entries: number): Promise<void> {
  await replayJournal();
  const fragment = linkInAddress();
  if (fragment === undefined) return restoreOwnWork(entries);
  try {
    await openLink(fragment, entries);
  } catch (error) {
    await restoreOwnWork(entries);
    refuseLink(error);
  }
}

/** After a link is pasted into an open tab, and after the browser's Back and Forward. */
export async function followAddress(entries: number): Promise<void> {
  const fragment = linkInAddress();
  if (fragment === useSession.getState().fragment) return;
  if (fragment !== undefined) await openLink(fragment, entries).catch(refuseLink);
  else if (location.hash === '') await returnToOwnWork(entries);
}

/** Null if the user stops it. */
async function unpack(file: File): Promise<Snapshot | null> {
  const stopping = new AbortController();
  const offer = { label: 'Stop', accept: () => stopping.abort() };
  say(`project ${file.name}`, { kind: 'notice', text: `Unpacking ${file.name}…`, offer });
  try {
    return await readProject(file, { signal: stopping.signal });
  } catch (error) {
    if (stopping.signal.aborted) return null;
    throw error;
  }
}

/** A project becomes the user's own work, as a new record beside the earlier one. */
async function openProject(file: File, entries: number): Promise<void> {
  const project = await unpack(file);
  if (!project) return;
  putOwnWorkAside();
  async function open(snapshot: WholeSnapshot, typed: number): Promise<void> {
    const session = { id: newKey() };
    await switchWork({ session, snapshot, isUnsaved: snapshot !== NO_WORK }, typed);
    showInAddress(session, 'pushState');
    if (hasWorkPutAside()) offerWayBack(`${file.name} is open. Your earlier work is kept.`);
  }
  await open(isWhole(project) ? project : NO_WORK, entries);
  if (!isWhole(project)) askForFiles(project, open);
}

export function openProjects([first, ...others]: readonly File[]): void {
  requestSwitch(async (entries) => {
    await openProject(first, entries).catch((error) => report(`project ${first.name}`, error));
    for (const { name } of others) {
      const text = `${name} was not opened. Open one project file at a time.`;
      say(`project ${name}`, { kind: 'notice', text });
    }
  });
}
