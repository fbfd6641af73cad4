// All that takes a session from one workspace to another. Call these within `changeFiles`.
import { InputError } from '../../core/base/errors';
import { readProject } from '../saved/project-file';
import { replayJournal } from '../saved/store/journal';
import { newKey, type SavedRecord } from '../saved/store/records';
import type { WorkspaceFile } from '../state/state';
import { arrivalOfSnapshot } from './awaited-files';
import { openLink } from './open-link';
import { arrivalOf, offerWayBack, putOwnAside, restoreOwn, returnToOwn } from './own-workspace';
import type { Session } from './session';

export { returnToOwn } from './own-workspace';
export { Session } from './session';

function refuseLink(session: Session, error: unknown): void {
  session.showAddress('replaceState');
  session.workbench.report('link', error);
}

/** At page load. In place of a bad link comes what would have come without it. */
export async function arrive(session: Session): Promise<void> {
  await replayJournal(session.storage);
  const fragment = session.address.fragment();
  if (fragment === undefined) return restoreOwn(session);
  try {
    await openLink(session, fragment);
  } catch (error) {
    await restoreOwn(session);
    refuseLink(session, error);
  }
}

export async function followAddress(session: Session): Promise<void> {
  const fragment = session.address.fragment();
  if (fragment === session.origin.fragment) return;
  if (fragment === undefined) return returnToOwn(session);
  await openLink(session, fragment).catch((error: unknown) => refuseLink(session, error));
}

/** A project becomes the user's own workspace, as a new record beside the earlier one. */
async function openProject(session: Session, file: WorkspaceFile): Promise<void> {
  const project = await session.workbench.longTasks.run(`Unpacking ${file.name}`, (options) =>
    readProject(file, options).catch((error: unknown) => {
      if (!options.signal.aborted) throw error;
    }),
  );
  if (!project) return;
  function announce(): void {
    session.showAddress('pushState');
    if (session.aside) offerWayBack(session, `${file.name} is open. Your earlier work is kept.`);
  }
  const setting = { origin: { id: newKey() }, isUnsaved: true, announce };
  const arrival = await arrivalOfSnapshot(session, project, setting);
  putOwnAside(session);
  await session.enter(arrival);
}

export async function openProjects(
  session: Session,
  [first, ...others]: readonly WorkspaceFile[],
): Promise<void> {
  const { workbench } = session;
  await openProject(session, first).catch((error: unknown) => workbench.report('project', error));
  for (const { name } of others) {
    const text = `${name} was not opened. Open one project file at a time.`;
    workbench.say(`project ${name}`, { kind: 'notice', text });
  }
}

export async function reopen(session: Session, record: SavedRecord): Promise<void> {
  const { aside } = session;
  session.aside = null;
  if (aside?.origin.id === record.id) await session.enter(aside);
  else await session.enterWarily({ ...(await arrivalOf(session, record)), isUnsaved: true });
  session.showAddress('pushState');
}

/** Empties the store and closes the files, which leaves the page as on a first visit. */
export async function forgetEverything(session: Session): Promise<void> {
  const { autosave, storage } = session;
  // Neither this tab nor another may write back what is about to be forgotten.
  autosave.stop();
  storage.tabs.tellOfForgetting();
  await autosave.writing;
  session.aside = null;
  await session.enterSample();
  session.showAddress('replaceState');
  autosave.tabRecord = undefined;
  for (const key of storage.shared.keys('warpline.')) storage.shared.set(key, undefined);
  await storage.database.empty().catch(() => {
    throw new InputError(
      'The browser’s storage is blocked, so nothing in it was removed. Clear this site’s data ' +
        'in the browser’s settings.',
    );
  });
  const text = 'Everything that Warpline had saved in this browser is forgotten.';
  session.workbench.say('saving', { kind: 'notice', text });
}
