import { readQuery } from '../../functions/draft';
import { toPlan } from '../../functions/to-plan';
import { buildCatalog, type Catalog, type CatalogFile } from '../../query/catalog';
import { Engine, type Content, type RequestName } from '../engine';
import { EngineError } from '../failure';

/** The path from files and a query to a result, as the page takes it, but without a worker. */
export class TestEngine {
  readonly engine = new Engine();
  catalog: Catalog = [];
  private readonly files: CatalogFile[] = [];
  private ticket = 0;

  static async of(files: Record<string, string>) {
    const session = new TestEngine();
    for (const [name, text] of Object.entries(files)) await session.open(name, text);
    return session;
  }

  async ask<Name extends RequestName>(name: Name, content: Content<Name>) {
    const reply = await this.engine.ask(++this.ticket, name, content);
    if ('failure' in reply) throw new EngineError(reply.failure);
    return reply.value;
  }

  async open(name: string, text: string, settings = {}) {
    const fileId = this.files.length;
    const file = { name, blob: new Blob([text]), settings };
    const { tables } = await this.ask('open', { fileId, file, leaving: [] });
    this.files.push({ id: fileId, name, firstSerial: 0, tables });
    this.catalog = buildCatalog(this.files);
  }

  draft(query: string) {
    return readQuery(this.catalog, query);
  }

  /** The result, with its download as rows of cells below the heading. */
  async run(query: string) {
    const result = await this.ask('run', { id: ++this.ticket, plan: toPlan(this.draft(query)) });
    const csv = await (await this.ask('download', { id: result.id, format: 'csv' })).text();
    const cells = csv
      .trimEnd()
      .split('\n')
      .slice(1)
      .map((line) => line.split(','));
    const picture = (name: string, request?: unknown) =>
      this.ask('picture', { ...result, name, request });
    return { ...result, csv, cells, numbers: cells.map((row) => row.map(Number)), picture };
  }
}

/** A file without a clock. NaN is written as missing. */
export function columnsCsv(columns: Record<string, ArrayLike<number>>) {
  const values = Object.values(columns);
  const rows = Array.from(values[0], (_, row) =>
    values.map((column) => (Number.isNaN(column[row]) ? 'null' : column[row])).join(','),
  );
  return [Object.keys(columns).join(','), ...rows].join('\n');
}

/** A file of one series, from [seconds after 2024-03-01 00:00 UTC, value] pairs. */
export function timedCsv(points: readonly (readonly [number, number])[], name = 'value') {
  const start = Date.UTC(2024, 2, 1);
  const rows = points.map(([at, value]) => `${new Date(start + at * 1000).toISOString()},${value}`);
  return [`time,${name}`, ...rows].join('\n');
}
