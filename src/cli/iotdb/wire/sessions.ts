import { Session, type Answer, type Dialect, type Login } from './session';

/** A guest takes only a few of the server's connections. */
const MOST_AT_ONCE = 4;

/** Runs queries side by side, and logs in again where a connection has broken. */
export class Sessions {
  private readonly all = new Set<Session>();
  private readonly idle: Record<Dialect, Session[]> = { tree: [], table: [] };
  private readonly waiting: (() => void)[] = [];
  private running = 0;
  private isClosed = false;

  constructor(private readonly login: Login) {}

  async use<T>(dialect: Dialect, task: (session: Session) => T | Promise<T>): Promise<T> {
    if (++this.running > MOST_AT_ONCE) await new Promise<void>((go) => this.waiting.push(go));
    let session: Session | undefined;
    try {
      session = this.idle[dialect].findLast((each) => each.isOpen);
      this.idle[dialect] = this.idle[dialect].filter((each) => each.isOpen && each !== session);
      session ??= await this.start(dialect);
      return await task(session);
    } finally {
      if (session) this.idle[dialect].push(session);
      this.running--;
      this.waiting.shift()?.();
    }
  }

  query(dialect: Dialect, sql: string): Promise<Answer> {
    return this.use(dialect, (session) => session.query(sql));
  }

  close(): void {
    this.isClosed = true;
    for (const session of this.all) session.close();
  }

  private start(dialect: Dialect): Promise<Session> {
    if (this.isClosed) throw new Error('The connection to IoTDB has been closed.');
    for (const old of this.all) if (!old.isOpen) this.all.delete(old);
    const session = new Session(this.login);
    this.all.add(session);
    return session.logIn(dialect);
  }
}
