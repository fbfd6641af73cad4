import { readBlock, type Block, type Cell } from './blocks';
import { Connection } from './connection';
import { ServerError, type Address, type Fault } from './faults';
import type { Received, Sent } from './structs';

export interface Login extends Address {
  readonly user: string;
  readonly password: string;
  /** How long the server may take over one request. A minute by default. */
  readonly timeoutMs?: number;
}

/** IoTDB's two data models, each with its own SQL. */
export type Dialect = 'tree' | 'table';

export interface Answer {
  readonly names: readonly string[];
  /** Their columns are in the order of the names. */
  readonly blocks: readonly Block[];
}

const PROTOCOL_V3 = 2;
const FETCH_ROWS = 65_536;
const SUCCESSES = [200, 400];
const FAULTS: Readonly<Record<number, Fault>> = {
  720: 'time-out',
  801: 'login',
  803: 'permission',
  804: 'login',
};

export function rowsOf({ blocks }: Answer): Cell[][] {
  return blocks.flatMap(({ times, columns }) =>
    Array.from(times, (_, row) => columns.map((column) => column[row])),
  );
}

/** One session, which can only read. The numbers in requests and replies are the field ids of IoTDB's client.thrift. */
export class Client {
  /** The unit of the server's times: ms, us or ns. */
  precision = 'ms';
  protected id = 0n;
  private statementId = 0n;
  private readonly connection: Connection;
  private readonly limitMs: number;

  constructor(private readonly login: Login) {
    this.connection = new Connection(login);
    this.limitMs = login.timeoutMs ?? 60_000;
  }

  async logIn(dialect: Dialect): Promise<this> {
    const { user, password } = this.login;
    const options = new Map(Object.entries({ version: 'V_1_0', sql_dialect: dialect }));
    try {
      const request = { 1: PROTOCOL_V3, 2: 'UTC', 3: user, 4: password, 5: options };
      const reply = await this.ask('openSession', request);
      this.id = reply[3] as bigint;
      const facts = reply[4] as Map<string, Buffer> | undefined;
      this.precision = String(facts?.get('timestamp_precision') ?? 'ms');
      this.statementId = (await this.call('requestStatementId', this.id)) as bigint;
      return this;
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get isOpen(): boolean {
    return this.connection.isOpen;
  }

  /** The whole answer, so ask for a bounded one. The server's query is closed however this ends. */
  async query(sql: string): Promise<Answer> {
    const first = await this.execute('executeQueryStatementV2', sql);
    const queryId = first[2] as bigint;
    const encoded = (first[13] ?? []) as Buffer[];
    try {
      let hasMore = first[14] === true;
      while (hasMore) {
        const request = { 1: this.id, 2: sql, 3: FETCH_ROWS, 4: queryId, 5: true };
        const next = await this.ask('fetchResultsV2', { ...request, 7: this.statementId });
        encoded.push(...((next[6] ?? []) as Buffer[]));
        hasMore = next[2] === true && next[7] === true;
      }
    } finally {
      if (this.isOpen && queryId !== undefined) {
        await this.call('closeOperation', { 1: this.id, 2: queryId, 3: this.statementId });
      }
    }

    const names = ((first[3] ?? []) as Buffer[]).map(String);
    // The server sends a column once however often it is asked for, and in an order of its own.
    const places = first[9] as Map<string, number> | undefined;
    const blocks = encoded.map(readBlock).map(({ times, columns }) => ({
      times,
      columns: names.map((name, at) => columns[places?.get(name) ?? at]),
    }));
    return { names, blocks };
  }

  /** The server ends a session, and its queries, when its connection closes. */
  close(): void {
    this.connection.close();
  }

  protected execute(method: string, sql: string): Promise<Received> {
    const limit = BigInt(this.limitMs);
    return this.ask(method, { 1: this.id, 2: sql, 3: this.statementId, 4: FETCH_ROWS, 5: limit });
  }

  private call(method: string, request: Sent): Promise<unknown> {
    return this.connection.call(method, { 1: request }, this.limitMs);
  }

  protected async ask(method: string, request: Sent): Promise<Received> {
    const reply = (await this.call(method, request)) as Received;
    // A reply begins with its status, or is nothing but one.
    const status = typeof reply[1] === 'number' ? reply : (reply[1] as Received);
    const { 1: code, 2: message = `error ${code}` } = status;
    if (SUCCESSES.includes(code as number)) return reply;
    const fault = FAULTS[code as number] ?? (method === 'openSession' ? 'login' : 'refused');
    const details: Partial<Record<Fault, string>> = {
      login: this.login.user,
      'time-out': `${this.limitMs / 1000} s`,
    };
    throw new ServerError(fault, this.login, details[fault] ?? String(message));
  }
}
