import { InputError } from '../../core/base/errors';
import type { Iotdb } from './iotdb';

export interface ServerLogin {
  /** `HOST:PORT`, with the port that clients use. */
  readonly iotdb: string;
  readonly user: string;
  /** By default, the environment's IOTDB_PASSWORD. */
  readonly password?: string;
  /** How long the server may take over one request. A minute by default. */
  readonly timeoutMs?: number;
}

const ADDRESS = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::(\d{1,5}))?$/i;
const USUAL_PORT = 6667;
const HIGHEST_PORT = 65535;

/** Logs in. The Thrift client loads only here. */
export async function connect({ iotdb, user, timeoutMs, ...given }: ServerLogin): Promise<Iotdb> {
  const [, bracketed, host = bracketed, port = USUAL_PORT] = ADDRESS.exec(iotdb) ?? [];
  // The text is not repeated, as a password may have been written into it.
  if (!host || !(Number(port) > 0 && Number(port) <= HIGHEST_PORT)) {
    throw new InputError(`Give IoTDB's address as HOST:PORT, such as localhost:${USUAL_PORT}.`);
  }
  const password = given.password ?? process.env.IOTDB_PASSWORD;
  if (typeof user !== 'string' || typeof password !== 'string') {
    throw new InputError('IoTDB needs a user, and a password or IOTDB_PASSWORD.');
  }
  const { Iotdb } = await import('./iotdb');
  return Iotdb.connect({ host, port: Number(port), user, password, timeoutMs });
}
