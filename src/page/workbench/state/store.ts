import { create } from 'zustand';
import type { Failure, FileReading, SourceFile } from '../../../core/engine/protocol';
import type { Draft } from '../../../core/functions/draft';
import type { Catalog, RenamedTable } from '../../../core/query/catalog';
import type { ViewState } from '../../views/parts/view-props';
import type { ShownPlan, ShownResult } from '../../views/parts/shown';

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

/** The query is the whole analysis; the view only says how it is looked at. */
export interface Analysis {
  readonly query: string;
  readonly view: ViewState;
}

export interface Message {
  /** A newer message on the same topic replaces this one. */
  readonly topic: string;
  readonly kind: 'notice' | 'error';
  /** Heads the messages of a topic, which share one card. */
  readonly title?: string;
  readonly text: string;
  readonly offer?: { readonly label: string; accept(): void };
}

export interface State extends Analysis {
  readonly files: readonly OpenFile[];
  readonly catalog: Catalog;
  /** Changes to the open files that are under way or waiting. */
  readonly fileTasks: number;
  /** The last query that could be bound, for the controls, and its plan. */
  readonly draft: Draft | null;
  readonly plan: ShownPlan | null;
  /** The last good result. It answers the query only while the status is `current`. */
  readonly result: ShownResult | null;
  readonly status: 'idle' | 'computing' | 'current' | 'failed' | 'cancelled';
  readonly failure: Failure | null;
  /** The last result whose charts have all been drawn. */
  readonly drawn: ShownResult | null;
  /** Counts the queries that the user has typed, so that no suggestion overwrites one. */
  readonly entries: number;
  readonly past: readonly Analysis[];
  readonly future: readonly Analysis[];
  readonly messages: readonly Message[];
  /** The worker keeps dying, so nothing runs until the user asks. */
  readonly isHalted: boolean;
  /** The file whose import settings are shown. It need not have been read. */
  readonly importing: WorkspaceFile | null;
}

export const useStore = create<State>(() => ({
  query: '',
  view: {},
  files: [],
  catalog: [],
  fileTasks: 0,
  draft: null,
  plan: null,
  result: null,
  status: 'idle',
  failure: null,
  drawn: null,
  entries: 0,
  past: [],
  future: [],
  messages: [],
  isHalted: false,
  importing: null,
}));

export const { getState, setState } = useStore;

export function isBusy({ fileTasks, status, result, drawn }: State): boolean {
  return fileTasks > 0 || status === 'computing' || (status === 'current' && drawn !== result);
}

export function isCurrent({ fileTasks, status }: State): boolean {
  return fileTasks === 0 && status === 'current';
}

/** Messages then take the middle of the page, since they say how to go on. */
export function hasNothingToShow({ catalog, result }: State): boolean {
  return catalog.length === 0 && !result;
}
