import type { Threads, Work } from '../base/work';
import type { Outcome } from '../functions/common/outcome';
import type { Plan } from '../functions/common/plan';
import { rawLines } from '../read/raw-lines';
import type { Database } from '../remote/access/database';
import type { Previewed } from '../remote/run-remote';
import { EngineError, toFailure } from './failure';
import { Job } from './jobs';
import { OpenTables } from './open-tables';
import { PlanRunner } from './plan-runner';
import {
  CANCELLED,
  type DownloadFormat,
  type FileReading,
  type ProgressListener,
  type Reply,
  type Result,
  type ResultKey,
  type SourceFile,
  type TableRow,
} from './protocol';
import { tableRows } from './table-rows';

/** What the page can ask of the worker: each request's content, and its answer. */
export interface Requests {
  open: [{ fileId: number; file: SourceFile; leaving: readonly number[] }, FileReading];
  close: [{ fileId: number; table?: string }, undefined];
  rawLines: [SourceFile, string[]];
  /** The caller numbers its results. Each is kept until it is forgotten. */
  run: [{ id: number; plan: Plan }, Result];
  forget: [{ id: number }, undefined];
  /** Frees what only makes the next run quicker. */
  release: [undefined, undefined];
  picture: [ResultKey & { name: string; request: unknown }, unknown];
  rows: [ResultKey & { start: number; count: number }, TableRow[]];
  download: [{ id: number; format: DownloadFormat; most?: number }, Blob];
}

export type RequestName = keyof Requests;
export type Content<Name extends RequestName> = Requests[Name][0];
export type Answer<Name extends RequestName> = Requests[Name][1];

/** `publish` takes a way to read the answer so far, which goes out with the next progress report. */
type Handlers = {
  readonly [Name in RequestName]: (
    content: Content<Name>,
    job: Job,
    publish: (soFar: () => Answer<Name>) => void,
  ) => Answer<Name> | Promise<Answer<Name>>;
};

interface Kept {
  readonly plan: Plan;
  readonly outcome: Previewed;
  readonly revision: number;
}

function isWork(value: unknown): value is Work<unknown> {
  return Object.prototype.toString.call(value) === '[object Generator]';
}

function createHandlers(reach: () => Promise<Database | undefined>): Handlers {
  const tables = new OpenTables(reach);
  const runner = new PlanRunner(tables);
  const results = new Map<number, Kept>();

  function keep(id: number, plan: Plan, outcome: Outcome): Result {
    const revision = (results.get(id)?.revision ?? 0) + 1;
    results.set(id, { plan, outcome, revision });
    const { sentence, smallPrint, advice, rows, table, topScore, isOverview, details } = outcome;
    const columns = table.columns.map((column) => column.name);
    const { length } = table;
    return {
      id,
      revision,
      sentence,
      smallPrint,
      advice,
      rows,
      columns,
      length,
      topScore,
      isOverview,
      details,
    };
  }

  function kept(id: number): Kept {
    const result = results.get(id);
    if (!result) throw new EngineError(CANCELLED);
    return result;
  }

  return {
    open: ({ fileId, file, leaving }, job) => tables.open(job, fileId, file, leaving),
    close({ fileId, table }) {
      tables.close(fileId, table);
      runner.forgetStages();
    },
    rawLines: (file) => rawLines(file, file.settings),
    async run({ id, plan }, job, publish) {
      const outcome = await runner.run(job, plan, (soFar) =>
        publish(() => keep(id, plan, soFar())),
      );
      return keep(id, plan, outcome);
    },
    forget({ id }) {
      results.delete(id);
    },
    release() {
      runner.forgetStages();
    },
    async picture({ id, name, request }, job) {
      const picture = await kept(id).outcome.pictures[name](request as never);
      return isWork(picture) ? job.run(picture) : picture;
    },
    rows: ({ id, start, count }) => tableRows(kept(id).outcome.table, start, count),
    async download({ id, format, most }, job) {
      const { plan, outcome } = kept(id);
      const { downloadOf } = await import('./download');
      const { table } = (await outcome.whole?.(job)) ?? outcome;
      return job.run(downloadOf(table, plan.heading, format, most));
    },
  };
}

/** The engine as requests and answers of plain data, which can cross from a worker to the page. */
export class Engine {
  private readonly handlers = createHandlers(() => this.reach());
  private pageAddress?: string;
  private readonly live = new Map<number, AbortController>();
  private listener: ProgressListener = () => undefined;

  constructor(private readonly threads?: Threads) {}

  /** Lets references be followed, through the bridge of the command that serves this page. */
  useBridge(pageAddress: string): void {
    this.pageAddress = pageAddress;
  }

  private async reach(): Promise<Database | undefined> {
    if (!this.pageAddress) return undefined;
    return (await import('../remote/access/bridge-client')).bridgeAt(this.pageAddress);
  }

  listen(listener: ProgressListener): void {
    this.listener = listener;
  }

  /** The caller numbers its requests, and cancels one by its ticket. */
  async ask<Name extends RequestName>(
    ticket: number,
    name: Name,
    content: Content<Name>,
  ): Promise<Reply<Answer<Name>>> {
    const controller = new AbortController();
    this.live.set(ticket, controller);
    let unsent: (() => Answer<Name>) | undefined;
    const onProgress = (fraction: number): void => {
      this.listener(ticket, fraction, unsent?.());
      unsent = undefined;
    };
    try {
      const job = new Job({ signal: controller.signal, onProgress, threads: this.threads });
      // A request that was superseded while it waited has its cancellation right behind it.
      await job.pause();
      return { value: await this.handlers[name](content, job, (soFar) => (unsent = soFar)) };
    } catch (error) {
      return { failure: toFailure(error) };
    } finally {
      this.live.delete(ticket);
    }
  }

  cancel(ticket: number): void {
    this.live.get(ticket)?.abort();
  }
}
