import { shorten } from '../../../core/base/format';
import { DatabaseError } from '../../../core/remote/access/database';

export interface Address {
  readonly host: string;
  readonly port: number;
}

export type Fault =
  'unreachable' | 'not-iotdb' | 'login' | 'permission' | 'hidden' | 'time-out' | 'lost' | 'refused';

const WAYS_OUT: Readonly<Record<Fault, (server: string, detail: string) => string>> = {
  unreachable: (server, detail) =>
    `Cannot connect to IoTDB at ${server}: ${detail}. Check that it runs, and that this is its client port.`,
  'not-iotdb': (server, detail) =>
    `${server} does not answer as IoTDB does: ${detail}. Give its client port, usually 6667, without TLS.`,
  login: (server, user) =>
    `IoTDB at ${server} refused the login of “${user}”. Check the user's name and password.`,
  permission: (server, detail) =>
    `IoTDB at ${server} does not let this user read that. Ask its administrator for the permission. It said: ${detail}`,
  hidden: (server, series) =>
    `IoTDB at ${server} withholds ${series}: this user lacks the permission to read its data, or it has been deleted. Ask its administrator for READ_DATA.`,
  'time-out': (server, detail) =>
    `IoTDB at ${server} did not answer within ${detail}. Try again, or ask for a shorter range.`,
  lost: (server) =>
    `The connection to IoTDB at ${server} broke before the result was whole. Check that the server still runs, and try again.`,
  refused: (server, detail) => `IoTDB at ${server} could not do this. It said: ${detail}`,
};

export function writeAddress({ host, port }: Address): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}

export class ServerError extends DatabaseError {
  constructor(fault: Fault, address: Address, detail = '') {
    super(WAYS_OUT[fault](writeAddress(address), shorten(detail, 400)));
  }
}
