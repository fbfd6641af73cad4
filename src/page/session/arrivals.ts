// The little of links and saving that a first visit needs. All the rest loads on demand.
import { InputError } from '../../core/base/errors';
import { isProjectFile } from '../saved/project-mark';
import type { TabStorage } from '../saved/store/tab-storage';
import { openFiles } from '../state/files';
import { recoverFromWorkerDeaths } from '../state/recovery';
import { isSameWorkspace, NO_WORKSPACE, type Workspace } from '../state/state';
import type { Workbench } from '../state/workbench';
import { addWorkspace, sampleWorkspace } from '../state/workspaces';
import type { Address } from './address';
import { copyFromDisk } from './from-disk';
import { stayBusy } from './patience';
import type { Session } from './session';

type Moves = typeof import('./moves');

export interface Surroundings {
  readonly address: Address;
  mayHaveRecords(): Promise<boolean>;
  loadStorage(): Promise<TabStorage>;
}

function notLoaded(): never {
  throw new InputError(
    'The part of Warpline that opens links and saves your work did not load. Check the ' +
      'connection, and reload.',
  );
}

/** Where everything reaches the workbench from outside: the first load, the address, and files. */
export class Arrivals {
  private loading?: Promise<{ session: Session; moves: Moves }>;
  private session?: Session;

  constructor(
    private readonly workbench: Workbench,
    private readonly surroundings: Surroundings,
  ) {}

  /** Shows a link, the saved workspace, or else a sample. */
  start(): void {
    const { workbench } = this;
    const { address, mayHaveRecords } = this.surroundings;
    recoverFromWorkerDeaths(workbench);
    address.onChange(() => void workbench.changeFiles(() => this.move('followAddress')));
    void workbench.changeFiles(async () => {
      const isReturn = address.fragment() !== undefined || (await mayHaveRecords());
      if (isReturn && (await this.loadOrReport())) return this.move('arrive');
      const sample = await sampleWorkspace().catch((error: unknown) =>
        workbench.report('files', error),
      );
      this.saveFromFirstChange(await addWorkspace(workbench, sample ?? NO_WORKSPACE));
    });
  }

  /** From the picker, a drop or a paste. */
  receive(chosen: readonly File[]): void {
    if (chosen.length === 0) return;
    const { workbench } = this;
    void workbench.changeFiles(async () => {
      workbench.dismiss(({ kind }) => kind === 'error');
      const files = (await Promise.all(chosen.map((file) => copyFromDisk(workbench, file)))).flat();
      const areProjects = await Promise.all(files.map(isProjectFile));
      const projects = files.filter((_, index) => areProjects[index]);
      const data = files.filter((_, index) => !areProjects[index]);
      if (projects.length > 0) {
        const { session, moves } = await this.load();
        await moves.openProjects(session, projects);
      }
      const unclaimed = (await this.session?.claim?.(data)) ?? data;
      await openFiles(workbench, unclaimed);
    });
  }

  /** Always gives the same promise. */
  load(): Promise<{ session: Session; moves: Moves }> {
    const { address, loadStorage } = this.surroundings;
    this.loading ??= Promise.all([import('./moves'), loadStorage()]).then(([moves, storage]) => {
      this.session = new moves.Session(this.workbench, address, storage);
      return { session: this.session, moves };
    }, notLoaded);
    return this.loading;
  }

  private async move(name: 'arrive' | 'followAddress'): Promise<void> {
    const { session, moves } = await this.load();
    await moves[name](session);
  }

  private async loadOrReport(): Promise<Session | undefined> {
    await this.load().catch((error: unknown) => this.workbench.report('saving', error));
    return this.session;
  }

  /** A first visit has nothing to save, so the code that saves waits for the first change. */
  private saveFromFirstChange(untouched: Workspace): void {
    const stopWaiting = this.workbench.store.subscribe((state, before) => {
      if (isSameWorkspace(state, untouched) && state.fileTasks <= before.fileTasks) return;
      stopWaiting();
      const begun = this.loadOrReport().then((session) => session?.autosave.begin(untouched));
      stayBusy(this.workbench, begun);
    });
  }
}
