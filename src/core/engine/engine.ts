import type { Work } from '../base/work';
import type { Plan } from '../functions/common/plan';
import { runPairs, type AllPairs } from '../functions/pairs/run';
import { rawLines } from '../read/raw-lines';
import { Analyses } from './results';
import { csvOf } from './csv';
import { iotdbTableOf } from './iotdb-table';
import { Jobs, type Job } from './jobs';
import { Library } from './open-tables';
import type {
  DownloadFormat,
  FileReading,
  ProgressListener,
  Reply,
  Result,
  SourceFile,
  TableRow,
} from './protocol';
import { tableRows } from './table-rows';

/** What the page can ask of the worker: each request's content, and its answer. */
export interface Requests {
  open: [{ fileId: number; file: SourceFile; leaving: readonly number[] }, FileReading];
  close: [{ fileId: number; table?: string; shownId?: number }, undefined];
  rawLines: [SourceFile, string[]];
  run: [{ plan: Plan; shownId?: number }, Result];
  release: [{ shownId?: number }, undefined];
  picture: [{ id: number; name: string; request: unknown }, unknown];
  rows: [{ id: number; start: number; count: number }, TableRow[]];
  download: [{ id: number; format: DownloadFormat; most?: number }, Blob];
  pairs: [Plan, AllPairs];
}

export type RequestName = keyof Requests;
export type Content<Name extends RequestName> = Requests[Name][0];
export type Answer<Name extends RequestName> = Requests[Name][1];

type Handlers = {
  readonly [Name in RequestName]: (
    content: Content<Name>,
    job: Job,
    ticket: number,
  ) => Answer<Name> | Promise<Answer<Name>>;
};

function isWork(value: unknown): value is Work<unknown> {
  return Object.prototype.toString.call(value) === '[object Generator]';
}

function createHandlers(): Handlers {
  const library = new Library();
  const analyses = new Analyses(library);
  return {
    open: ({ fileId, file, leaving }, job) => library.open(job, fileId, file, leaving),
    close({ fileId, table, shownId }) {
      library.close(fileId, table);
      analyses.release(shownId);
    },
    rawLines: (file) => rawLines(file, file.settings),
    run: ({ plan, shownId }, job, ticket) => job.run(analyses.run(ticket, plan, shownId)),
    release({ shownId }) {
      analyses.release(shownId);
    },
    picture({ id, name, request }, job) {
      const picture = analyses.get(id).outcome.pictures[name](request as never);
      return isWork(picture) ? job.run(picture) : picture;
    },
    rows: ({ id, start, count }) => tableRows(analyses.get(id).outcome.table, start, count),
    download({ id, format, most = Infinity }, job) {
      const analysis = analyses.get(id);
      const { table } = analysis.outcome;
      return job.run(format === 'csv' ? csvOf(table) : iotdbTableOf(analysis, most));
    },
    pairs: (plan, job) => job.run(runPairs(analyses.context(plan), job.publish)),
  };
}

/** The worker's whole interface. It needs no worker to run, so tests use it in Node. */
export class Engine {
  private readonly jobs = new Jobs();
  private readonly handlers = createHandlers();

  listen(listener: ProgressListener): void {
    this.jobs.listener = listener;
  }

  /** The caller numbers its requests, and cancels one by its ticket. */
  ask<Name extends RequestName>(
    ticket: number,
    name: Name,
    content: Content<Name>,
  ): Promise<Reply<Answer<Name>>> {
    return this.jobs.start(ticket, (job) => this.handlers[name](content, job, ticket));
  }

  cancel(ticket: number): void {
    this.jobs.cancel(ticket);
  }
}
