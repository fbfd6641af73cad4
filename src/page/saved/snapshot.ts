import * as v from 'valibot';
import { checkSettings } from '../../core/read/check-settings';
import type { RenamedTable } from '../../core/query/catalog';
import type { ImportSettings } from '../../core/read/terms/settings';
import type { ViewState } from '../views/parts/view-props';

export interface SampleContent {
  readonly kind: 'sample';
  readonly id: string;
}

export interface BytesContent {
  readonly kind: 'bytes';
  readonly blob: Blob;
}

/** A file that stays behind. Whoever opens the snapshot is asked for it. */
export interface NamedContent {
  readonly kind: 'named';
  readonly size: number;
  readonly fingerprint: string;
}

export type Content = SampleContent | BytesContent | NamedContent;

export interface SnapshotFile<Of = Content> {
  readonly name: string;
  readonly settings: ImportSettings;
  readonly closedTables?: readonly string[];
  /** Tables that went by another name than the reader's, because another file had taken it. */
  readonly renamedTables?: readonly RenamedTable[];
  readonly content: Of;
}

/** An analysis with its files, oldest first: what links, project files and the store all hold. */
export interface Snapshot<Of = Content> {
  readonly query: string;
  readonly view: ViewState;
  readonly files: readonly SnapshotFile<Of>[];
}

export const COUNT = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const SAMPLE_CONTENT = v.object({ kind: v.literal('sample'), id: v.string() });

const FINITE = v.pipe(v.number(), v.finite());
const NAME = v.pipe(v.string(), v.nonEmpty());
const INTERVAL = v.pipe(
  v.object({ from: FINITE, to: FINITE }),
  v.check(({ from, to }) => from <= to),
);

const PLAIN = v.union([FINITE, v.string(), v.boolean()]);

/** The view never changes a result, so a part that makes no sense is dropped, and the rest kept. */
function viewPart<T>(schema: v.GenericSchema<unknown, T>): v.GenericSchema<unknown, T | undefined> {
  return v.fallback(v.optional(schema), undefined);
}

const VIEW = v.objectWithRest(
  { zoom: viewPart(INTERVAL), detailZoom: viewPart(INTERVAL), row: viewPart(COUNT) },
  viewPart(v.union([PLAIN, INTERVAL, v.array(PLAIN)])),
);

/** The reader's own check, so that a new setting needs no second rule here. */
function areSettings(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
  try {
    checkSettings(value);
    return true;
  } catch {
    return false;
  }
}

export function snapshotSchema<Of>(
  content: v.GenericSchema<unknown, Of>,
): v.GenericSchema<unknown, Snapshot<Of>> {
  const file = v.object({
    name: NAME,
    settings: v.custom<ImportSettings>(areSettings),
    closedTables: v.optional(v.array(v.string())),
    renamedTables: v.optional(v.array(v.object({ ownName: v.string(), name: NAME }))),
    content,
  });
  return v.object({
    query: v.string(),
    view: VIEW,
    files: v.pipe(
      v.array(file),
      v.check((files) => new Set(files.map(({ name }) => name)).size === files.length),
    ),
  });
}

export function withContents<From, To>(
  snapshot: Snapshot<From>,
  contents: readonly To[],
): Snapshot<To> {
  const files = snapshot.files.map((file, index) => ({ ...file, content: contents[index] }));
  return { ...snapshot, files };
}

/** The files whose bytes a snapshot carries. */
export function carriedFiles({ files }: Snapshot): SnapshotFile<BytesContent>[] {
  return files.filter((file): file is SnapshotFile<BytesContent> => file.content.kind === 'bytes');
}
