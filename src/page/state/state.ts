import type { Failure, FileReading, SourceFile } from '../../core/engine/protocol';
import type { Draft } from '../../core/functions/draft';
import type { Catalog, RenamedTable } from '../../core/query/catalog';
import type { ShownPlan, ShownResult } from '../views/parts/shown';
import type { ViewState } from '../views/parts/view-props';

/** A question about the data. The query is all of it; the view only says how it is looked at. */
export interface Analysis {
  readonly query: string;
  readonly view: ViewState;
}

export interface WorkspaceFile extends SourceFile {
  /** The sample that it belongs to, if it is not the user's own. */
  readonly sampleId?: string;
  readonly renamedTables?: readonly RenamedTable[];
}

export interface OpenFile extends WorkspaceFile {
  /** New with each reading, so that nothing computed from an earlier one is reused. */
  readonly id: number;
  readonly firstSerial: number;
  readonly reading: FileReading;
}

/** An analysis with its files, oldest first: what is undone, saved and shared. */
export interface Workspace<File = OpenFile> extends Analysis {
  readonly files: readonly File[];
}

export interface History {
  readonly past: readonly Workspace[];
  readonly future: readonly Workspace[];
}

export interface Message {
  readonly kind: 'notice' | 'error';
  /** Heads the messages of a topic, which share one card. */
  readonly title?: string;
  readonly text: string;
  /** The user must not miss it. */
  readonly isDoubt?: boolean;
  readonly offers?: readonly { readonly label: string; accept(): void }[];
}

export interface ShownMessage extends Message {
  /** A newer message on the same topic replaces this one. */
  readonly topic: string;
}

export interface Progress {
  readonly label: string;
  readonly fraction: number;
  /** From the pace so far, once there is enough of it to tell. */
  readonly secondsLeft?: number;
}

export interface State extends Workspace, History {
  readonly catalog: Catalog;
  /** Changes to the open files that are under way or waiting. */
  readonly fileTasks: number;
  /** Saves that a reload should not overtake. */
  readonly saves: number;
  /** The last query that could be bound, for the controls, and its plan. */
  readonly draft: Draft | null;
  readonly plan: ShownPlan | null;
  /** The last good result. It answers the query only while the status is `current`. */
  readonly result: ShownResult | null;
  readonly status: 'idle' | 'computing' | 'current' | 'failed' | 'cancelled';
  readonly failure: Failure | null;
  /** Set if the query was stopped because it would take this long, and nobody had asked for that. */
  readonly wouldTakeSeconds: number | null;
  /** The last result whose charts have all been drawn. */
  readonly drawn: ShownResult | null;
  /** Of the oldest task that has gone on for long enough to show. */
  readonly progress: Progress | null;
  /** Counts the queries that the user has typed, so that no suggestion overwrites one. */
  readonly entries: number;
  /** The last edit, if the next may be undone together with it. */
  readonly gesture: { readonly name: string; readonly at: number } | null;
  readonly messages: readonly ShownMessage[];
  /** The worker keeps dying, so nothing runs until the user asks. */
  readonly isHalted: boolean;
  /** The file whose import settings are shown. It need not have been read. */
  readonly importing: WorkspaceFile | null;
}

export const NO_WORKSPACE: Workspace<never> = { files: [], query: '', view: {} };

export const FIRST_STATE: State = {
  ...NO_WORKSPACE,
  past: [],
  future: [],
  catalog: [],
  fileTasks: 0,
  saves: 0,
  draft: null,
  plan: null,
  result: null,
  status: 'idle',
  failure: null,
  wouldTakeSeconds: null,
  drawn: null,
  progress: null,
  entries: 0,
  gesture: null,
  messages: [],
  isHalted: false,
  importing: null,
};

export function workspaceOf({ files, query, view }: Workspace): Workspace {
  return { files, query, view };
}

export function isSameWorkspace(a: Workspace, b: Workspace): boolean {
  return a.files === b.files && a.query === b.query && a.view === b.view;
}

export function isOwn(file: WorkspaceFile): boolean {
  return file.sampleId === undefined;
}

export function isBusy({ fileTasks, saves, status, result, drawn }: State): boolean {
  const isDrawing = status === 'current' && drawn !== result;
  return fileTasks + saves > 0 || status === 'computing' || isDrawing;
}

export function isCurrent({ fileTasks, status }: State): boolean {
  return fileTasks === 0 && status === 'current';
}

/** Messages then take the middle of the page, since they say how to go on. */
export function hasNothingToShow({ catalog, result }: State): boolean {
  return catalog.length === 0 && !result;
}
