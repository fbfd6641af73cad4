import { Client, type Answer, type Dialect, type Login } from './client';

/** A guest takes only a few of the server's connections. */
const MOST_AT_ONCE = 4;

/** Runs queries side by side, and logs in again where a connection has broken. */
export class ClientPool {
  private readonly all = new Set<Client>();
  private readonly idle: Record<Dialect, Client[]> = { tree: [], table: [] };
  private readonly waiting: (() => void)[] = [];
  private running = 0;
  private isClosed = false;

  constructor(private readonly login: Login) {}

  async use<T>(dialect: Dialect, task: (client: Client) => T | Promise<T>): Promise<T> {
    if (++this.running > MOST_AT_ONCE) await new Promise<void>((go) => this.waiting.push(go));
    let client: Client | undefined;
    try {
      client = this.idle[dialect].findLast((each) => each.isOpen);
      this.idle[dialect] = this.idle[dialect].filter((each) => each.isOpen && each !== client);
      client ??= await this.start(dialect);
      return await task(client);
    } finally {
      if (client) this.idle[dialect].push(client);
      this.running--;
      this.waiting.shift()?.();
    }
  }

  query(dialect: Dialect, sql: string): Promise<Answer> {
    return this.use(dialect, (client) => client.query(sql));
  }

  close(): void {
    this.isClosed = true;
    for (const client of this.all) client.close();
  }

  private start(dialect: Dialect): Promise<Client> {
    if (this.isClosed) throw new Error('The connection to IoTDB has been closed.');
    for (const old of this.all) if (!old.isOpen) this.all.delete(old);
    const client = new Client(this.login);
    this.all.add(client);
    return client.logIn(dialect);
  }
}
