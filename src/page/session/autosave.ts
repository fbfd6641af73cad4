import { withContents } from '../saved/snapshot';
import { writeJournal } from '../saved/store/journal';
import { putRecord, type SavedRecord } from '../saved/store/records';
import type { TabStorage } from '../saved/store/tab-storage';
import { isSameWorkspace, NO_WORKSPACE, workspaceOf, type Workspace } from '../state/state';
import type { Workbench } from '../state/workbench';
import { linkKey, type Origin } from './origin';
import { stayBusy } from './patience';
import { snapshotOf, type WholeSnapshot } from './snapshots';
import { StoredFiles, whyNotSaved } from './stored-files';

const TAB_RECORD = 'warpline.record';

/** Writes each change of the workspace to its record. */
export class Autosave {
  readonly files: StoredFiles;
  /** Resolves once all changes so far are written. */
  writing: Promise<void> | null = null;
  /** The workspace that needs no saving. */
  private saved: Workspace | 'not begun' | 'paused' = 'not begun';
  /** Changes that come during a write wait here, and only a record's last is written. */
  private readonly waiting = new Map<string, readonly [SavedRecord, WholeSnapshot]>();
  private warnedOf?: string;

  constructor(
    private readonly workbench: Workbench,
    private readonly storage: TabStorage,
    private readonly origin: () => Origin,
  ) {
    this.files = new StoredFiles(workbench, storage.database);
    // Files and query belong together only once the files have been read.
    workbench.store.subscribe(({ fileTasks }) => fileTasks === 0 && this.saveIfChanged());
    storage.tabs.onForgetting(() => {
      this.stop();
      workbench.say('saving', {
        kind: 'notice',
        text: 'Everything was forgotten in another tab, so the work in this one is no longer saved.',
        offers: [{ label: 'Save it again', accept: () => this.resume(NO_WORKSPACE) }],
      });
    });
  }

  /** Which record is this tab's. It outlives a reload. */
  get tabRecord(): string | undefined {
    return this.storage.own.get(TAB_RECORD);
  }

  set tabRecord(id: string | undefined) {
    this.storage.own.set(TAB_RECORD, id);
  }

  /** For a first visit. Does nothing where a link or a project file has come first. */
  begin(untouched: Workspace): void {
    if (this.saved === 'not begun') this.resume(untouched);
  }

  resume(saved: Workspace): void {
    this.saved = workspaceOf(saved);
    if (this.workbench.state.fileTasks === 0) this.saveIfChanged();
  }

  /** Saves the last change, and no more until `resume`. */
  pause(): void {
    this.saveIfChanged();
    this.saved = 'paused';
  }

  /** Also drops the changes that are not written yet. */
  stop(): void {
    this.saved = 'paused';
    this.waiting.clear();
  }

  private saveIfChanged(): void {
    const { saved, workbench } = this;
    const { state } = workbench;
    if (typeof saved === 'string' || isSameWorkspace(saved, state)) return;
    this.saved = workspaceOf(state);
    const { id, fragment } = this.origin();
    const whole = snapshotOf(state, state.files);
    const contents = whole.files.map(({ content }) =>
      content.kind === 'bytes' ? this.files.contentOf(content.blob) : content,
    );
    const snapshot = withContents(whole, contents);
    const record = { id, savedAt: Date.now(), link: linkKey(fragment), snapshot };
    this.tabRecord = id;
    writeJournal(this.storage, record);
    this.waiting.set(id, [record, whole]);
    this.writing ??= this.writeWaiting();
    if (state.files !== saved.files) stayBusy(workbench, this.writing);
  }

  private async writeWaiting(): Promise<void> {
    for (const [id, [record, whole]] of this.waiting) {
      this.waiting.delete(id);
      try {
        await this.files.storeMissing(whole, await putRecord(this.storage.database, record));
        if (this.warnedOf === id) this.workbench.say('saving');
        this.warnedOf = undefined;
      } catch (error) {
        const text = `Your work is not saved for your next visit. ${whyNotSaved(error)}`;
        if (this.warnedOf !== id) this.workbench.say('saving', { kind: 'notice', text });
        this.warnedOf = id;
      }
    }
    writeJournal(this.storage, null);
    this.writing = null;
  }
}
