import { fingerprintOf } from '../saved/fingerprint';
import { carriedFiles, type NamedContent, type Snapshot } from '../saved/snapshot';
import type { Database } from '../saved/store/database';
import {
  getFile,
  isFull,
  isReadable,
  listRecords,
  newKey,
  putFile,
  type StoredContent,
} from '../saved/store/records';
import { isBusy } from '../state/state';
import type { Workbench } from '../state/workbench';
import { waitAtMost } from './patience';

/** A larger file lets the first chart go first. */
const SMALL_BYTES = 2 ** 22;
/** A query that goes on for longer than this is no reason to leave its file unsaved. */
const LONGEST_WAIT_MS = 3_000;

export function whyNotSaved(error: unknown): string {
  return (
    `This browser’s storage is ${isFull(error) ? 'full' : 'blocked'}. Everything else works; to ` +
    'keep an analysis, press Share and save a project file.'
  );
}

/** The open files' copies in the store. Each is stored once, under a key of its own. */
export class StoredFiles {
  private readonly keys = new WeakMap<Blob, string>();
  /** Files on their way into the store, and those that it refused: neither is tried again. */
  private readonly attempted = new WeakSet<Blob>();

  constructor(
    private readonly workbench: Workbench,
    private readonly database: Database,
  ) {}

  contentOf(blob: Blob): StoredContent {
    const key = this.keys.get(blob) ?? newKey();
    this.keys.set(blob, key);
    return { kind: 'stored', key, size: blob.size };
  }

  async load(content: StoredContent): Promise<Blob | undefined> {
    const blob = await getFile(this.database, content);
    if (blob) this.keys.set(blob, content.key);
    return blob;
  }

  /** A file that a link asks for, if this browser has it already. */
  async find({ size, fingerprint }: NamedContent): Promise<Blob | undefined> {
    const records = (await listRecords(this.database)).filter(isReadable);
    for (const { content } of records.flatMap(({ snapshot }) => snapshot.files)) {
      if (content.kind !== 'stored' || content.size !== size) continue;
      const blob = await this.load(content);
      if (blob && (await fingerprintOf(blob)) === fingerprint) return blob;
    }
    return undefined;
  }

  /** Resolves once the small files are stored. The large ones follow in their own time. */
  async storeMissing(snapshot: Snapshot, storedKeys: ReadonlySet<string>): Promise<void> {
    for (const { name, content } of carriedFiles(snapshot)) {
      const { blob } = content;
      if (storedKeys.has(this.contentOf(blob).key) || this.attempted.has(blob)) continue;
      this.attempted.add(blob);
      if (blob.size <= SMALL_BYTES) {
        await this.store(name, blob);
      } else {
        const idle = this.workbench.until((state) => !isBusy(state));
        void waitAtMost(LONGEST_WAIT_MS, idle).then(() => this.store(name, blob));
      }
    }
  }

  private async store(name: string, blob: Blob): Promise<void> {
    try {
      await putFile(this.database, this.contentOf(blob).key, blob);
      this.attempted.delete(blob);
    } catch (error) {
      const text = `${name} is not saved for your next visit. ${whyNotSaved(error)}`;
      this.workbench.say(`unsaved ${name}`, { kind: 'notice', text });
    }
  }
}
