// Names both of IoTDB's data models by paths: root.plant.kiln, and database.table.tag.tag.
import { splitPath, writeNode } from '../../core/query/iotdb-path';
import type { Database, Listing, StoredSeries } from '../../core/remote/access/database';
import { quoteName, quotePath, quoteText, type SqlColumn } from './sql';
import { rowsOf, type Dialect } from './wire/client';
import type { ClientPool } from './wire/client-pool';

const PAGE_SERIES = 200;
const PAGE_DEVICES = 50;
const KINDS: Readonly<Record<string, StoredSeries['kind']>> = {
  BOOLEAN: 'boolean',
  INT32: 'number',
  INT64: 'number',
  FLOAT: 'number',
  DOUBLE: 'number',
};
/** A tag without a value is the node `null`, so a tag with that text takes an underscore. */
const NULL_LIKE = /^null_*$/;

type Row = (string | null)[];

interface Layout {
  readonly from: string;
  readonly time: string;
  readonly tags: readonly string[];
  readonly fields: readonly Omit<StoredSeries, 'table'>[];
}

/** The page's series, and whether the server's page was full. */
type Page = [series: StoredSeries[], nextOffset: number | undefined];

function nodeOf(tag: string | null): string {
  return tag === null ? 'null' : tag.replace(NULL_LIKE, '$&_');
}

function tagConditions({ tags }: Layout, nodes: readonly string[]): string[] {
  return nodes.slice(0, tags.length).map((node, at) => {
    const text = NULL_LIKE.test(node) ? node.slice(0, -1) : node;
    return `${quoteName(tags[at])} ${node === 'null' ? 'is null' : `= ${quoteText(text)}`}`;
  });
}

export class Schema {
  private readonly layouts = new Map<string, Layout>();

  constructor(private readonly clients: ClientPool) {}

  async column({ table, name }: StoredSeries): Promise<SqlColumn> {
    const [first, ...nodes] = splitPath(table);
    if (first === 'root') {
      const value = quotePath([...nodes, name]);
      return { dialect: 'tree', from: 'root', value, time: 'time', conditions: [] };
    }
    const layout = await this.layout([first, nodes[0] ?? '']);
    const conditions = tagConditions(layout, nodes.slice(1));
    return {
      dialect: 'table',
      from: layout.from,
      value: quoteName(name),
      time: layout.time,
      conditions,
    };
  }

  /** The tree model comes first, and then each table. */
  async list({ under, search, from = [0, 0] }: Parameters<Database['list']>[0]): Promise<Listing> {
    const [catalog, offset] = from;
    const tables = under[0] === 'root' ? [] : await this.tables(under);
    const [series, nextOffset] =
      catalog === 0
        ? await this.treePage(under, search, offset)
        : await this.tablePage(tables[catalog - 1], under.slice(2), search, offset);
    if (nextOffset !== undefined) return { series, next: [catalog, nextOffset] };
    return catalog < tables.length ? { series, next: [catalog + 1, 0] } : { series };
  }

  private async show(dialect: Dialect, sql: string): Promise<Row[]> {
    return rowsOf(await this.clients.query(dialect, sql)) as Row[];
  }

  private async treePage(under: readonly string[], search: string, offset: number): Promise<Page> {
    if (under.length > 0 && under[0] !== 'root') return [[], undefined];
    const pattern = ['root', ...under.slice(1).map((node) => quotePath([node])), '**'].join('.');
    // The server searches a path as it writes it, with backticks doubled.
    const where = search && `where timeseries contains ${quoteText(search.replaceAll('`', '``'))}`;
    const page = `limit ${PAGE_SERIES} offset ${offset}`;
    const rows = await this.show('tree', `show timeseries ${pattern} ${where} ${page}`);
    const series = rows.flatMap(([path, , , type]) => {
      const nodes = splitPath(String(path)).slice(1);
      const table = ['root', ...nodes.slice(0, -1).map(writeNode)].join('.');
      const kind = KINDS[String(type)];
      return kind ? [{ table, name: nodes[nodes.length - 1], kind }] : [];
    });
    return [series, rows.length === PAGE_SERIES ? offset + PAGE_SERIES : undefined];
  }

  private async tables(under: readonly string[]): Promise<string[][]> {
    const namesIn = async (sql: string, wanted?: string): Promise<string[]> =>
      (await this.show('table', sql))
        .map(([name]) => String(name))
        .filter((name) => name === (wanted?.toLowerCase() ?? name))
        .sort();
    const tables: string[][] = [];
    for (const database of await namesIn('show databases', under[0])) {
      // A server without the table model answers with the tree's databases.
      if (database === 'information_schema' || database.startsWith('root.')) continue;
      const names = await namesIn(`show tables from ${quoteName(database)}`, under[1]);
      tables.push(...names.map((name) => [database, name]));
    }
    return tables;
  }

  private async tablePage(
    path: readonly string[] | undefined,
    tags: readonly string[],
    search: string,
    offset: number,
  ): Promise<Page> {
    if (!path) return [[], undefined];
    // A listing also shows the columns that were added since the last.
    this.layouts.delete(path.join());
    const layout = await this.layout(path);
    const where = tagConditions(layout, tags).join(' and ');
    const sql = `show devices from ${layout.from} ${where && `where ${where}`}`;
    const devices = await this.show('table', `${sql} offset ${offset} limit ${PAGE_DEVICES}`);
    const series = devices.flatMap((device) => {
      const nodes = [...path, ...device.slice(0, layout.tags.length).map(nodeOf)];
      const table = nodes.map(writeNode).join('.');
      const found = layout.fields.filter(({ name }) => [...nodes, name].join('.').includes(search));
      return found.map((field) => ({ table, ...field }));
    });
    return [series, devices.length === PAGE_DEVICES ? offset + PAGE_DEVICES : undefined];
  }

  private async layout(path: readonly string[]): Promise<Layout> {
    const known = this.layouts.get(path.join());
    if (known) return known;
    const from = path.map(quoteName).join('.');
    const columns = (await this.show('table', `describe ${from}`)).map((row) => row.map(String));
    const of = (category: string): string[][] => columns.filter((row) => row[2] === category);
    const layout: Layout = {
      from,
      time: quoteName(of('TIME')[0][0]),
      tags: of('TAG').map(([name]) => name),
      fields: of('FIELD').flatMap(([name, type]) =>
        KINDS[type] ? [{ name, kind: KINDS[type] }] : [],
      ),
    };
    this.layouts.set(path.join(), layout);
    return layout;
  }
}
