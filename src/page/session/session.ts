import { newKey } from '../saved/store/records';
import type { TabStorage } from '../saved/store/tab-storage';
import { listNames } from '../saved/wording';
import { NO_WORKSPACE, type History, type Workspace, type WorkspaceFile } from '../state/state';
import type { Workbench } from '../state/workbench';
import { addWorkspace, clearWorkspace, sampleWorkspace } from '../state/workspaces';
import type { Address } from './address';
import { Autosave } from './autosave';
import { DeathWatch } from './death-watch';
import type { Origin } from './origin';

export interface Arrival {
  readonly origin: Origin;
  readonly workspace: Workspace<WorkspaceFile>;
  readonly history?: History;
  /** Whether it is saved at once, and not only after a change. */
  readonly isUnsaved?: boolean;
  /** Says what there is to say about it, once it is open. */
  announce?(): void;
}

/** Opens the chosen files that it has been waiting for, and gives the others back. */
type Claim = (chosen: readonly WorkspaceFile[]) => Promise<readonly WorkspaceFile[]>;

/**
 * A tab's place among the saved workspaces. These three fields are its state, and `enter` is how
 * it changes; `moves.ts` lists what leads to that. Call the methods within `changeFiles`.
 */
export class Session {
  /** Which record the workspace is saved as, and whether it came from a link. */
  origin: Origin = { id: newKey() };
  /** The user's own workspace, while a link or a project has its place. It needs no store. */
  aside: Arrival | null = null;
  /** Set while the analysis waits for the user to open its files. */
  claim: Claim | null = null;

  readonly autosave: Autosave;
  private readonly deathWatch: DeathWatch;
  private release: () => void;

  constructor(
    readonly workbench: Workbench,
    readonly address: Address,
    readonly storage: TabStorage,
  ) {
    this.release = storage.tabs.hold(this.origin.id);
    this.autosave = new Autosave(workbench, storage, () => this.origin);
    this.deathWatch = new DeathWatch(workbench, storage, () => this.origin);
  }

  /** Only one living tab holds a record. */
  moveTo(origin: Origin): void {
    this.release();
    this.release = this.storage.tabs.hold(origin.id);
    this.origin = origin;
  }

  /** Puts the link in the address, or takes another out, so that a reload comes back here. */
  showAddress(how: 'pushState' | 'replaceState'): void {
    this.address.show(this.origin.fragment, how);
  }

  /** Saves what is open, and puts another workspace in its place. */
  async enter({ origin, workspace, history, isUnsaved, announce }: Arrival): Promise<void> {
    const { workbench, autosave } = this;
    autosave.pause();
    this.moveTo(origin);
    this.claim = null;
    clearWorkspace(workbench);
    const opened = await addWorkspace(workbench, workspace);
    if (history) workbench.set(history);

    const isWhole = opened.files.length === workspace.files.length;
    // A record whose files were not all read stays as it is, and changes go to a new one.
    if (!isWhole) this.moveTo({ ...origin, id: newKey() });
    if (opened.files.length > 0) autosave.tabRecord = origin.id;
    autosave.resume(isUnsaved && isWhole ? NO_WORKSPACE : opened);
    announce?.();
  }

  async enterSample(): Promise<void> {
    await this.enter({ origin: { id: newKey() }, workspace: await sampleWorkspace() });
  }

  /** Like `enter`, but asks first if a tab has died of this very workspace. */
  async enterWarily(arrival: Arrival): Promise<void> {
    const { workbench, storage, deathWatch } = this;
    const { origin, workspace } = arrival;
    const deaths = await deathWatch.deathsAt(origin);
    if (deaths.length === 0 || workspace.files.length === 0) return this.enter(arrival);

    await this.enter({ origin: { ...origin, id: newKey() }, workspace: NO_WORKSPACE });
    const open = (): Promise<void> => {
      for (const key of deaths) storage.shared.set(key, undefined);
      return workbench.changeFiles(() => this.enter(arrival));
    };
    // The query is cancelled before the engine has begun on it.
    const openStopped = (): void => void open().then(() => workbench.longTasks.cancel());
    workbench.say(
      'death',
      {
        kind: 'notice',
        text:
          `Last time, the tab died while working on ${listNames(workspace.files)}, perhaps for ` +
          'lack of memory. Nothing has been read or run since. Try the same work again?',
        offers: [{ label: 'Run it again', accept: () => void open() }],
      },
      {
        kind: 'notice',
        text: 'Or get the files back with the query stopped, and narrow it first.',
        offers: [{ label: 'Only read the files', accept: openStopped }],
      },
    );
  }
}
