// Lets the page read from the server that the command has logged in to. A browser has no TCP.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage, RequestListener } from 'node:http';
import * as v from 'valibot';
import { InputError } from '../../core/base/errors';
import { toFailure } from '../../core/engine/failure';
import { writeAnswer } from '../../core/remote/access/bridge-json';
import { BRIDGE } from '../../core/remote/access/bridge-name';
import { MOST_BUCKETS, MOST_READ, type Database } from '../../core/remote/access/database';
import { STORED_SERIES } from '../../core/remote/access/reference';

const MOST_REQUEST_BYTES = 2 ** 16;

const WHOLE = v.pipe(v.number(), v.safeInteger());
const COUNT = v.pipe(WHOLE, v.minValue(0));
const FINITE = v.pipe(v.number(), v.finite());
const RANGE = v.object({ from: WHOLE, to: WHOLE });
const SELECTION = { series: STORED_SERIES, range: RANGE };

const LIST = v.object({
  under: v.array(v.string()),
  search: v.string(),
  from: v.optional(v.tuple([COUNT, COUNT])),
});
const READ = v.object({ ...SELECTION, most: v.pipe(COUNT, v.minValue(1), v.maxValue(MOST_READ)) });
const BUCKETS = v.pipe(
  v.object({ ...SELECTION, origin: WHOLE, width: COUNT }),
  v.check(({ range, origin, width }) => range.to - origin < MOST_BUCKETS * width),
);
const SUMS = v.object({
  pair: v.tuple([STORED_SERIES, STORED_SERIES]),
  centres: v.tuple([FINITE, FINITE]),
  range: RANGE,
});

const REQUESTS: Record<keyof Database, (database: Database, body: unknown) => Promise<unknown>> = {
  about: (database) => database.about(),
  list: (database, body) => database.list(v.parse(LIST, body)),
  extent: (database, body) => database.extent(v.parse(v.object(SELECTION), body)),
  read: (database, body) => database.read(v.parse(READ, body)),
  buckets: (database, body) => database.buckets(v.parse(BUCKETS, body)),
  sums: (database, body) => database.sums(v.parse(SUMS, body)),
};

/** Another site may point its own name at this computer, or post to it from its page. */
function isFromOwnPage({ headers: { host, origin }, socket }: IncomingMessage): boolean {
  const isOwnHost = ['127.0.0.1', 'localhost'].some(
    (name) => host === new URL(`http://${name}:${socket.localPort}`).host,
  );
  return isOwnHost && (origin === undefined || origin === `http://${host}`);
}

async function bodyOf(request: IncomingMessage): Promise<unknown> {
  let text = '';
  for await (const piece of request.setEncoding('utf8')) {
    text += piece;
    if (text.length > MOST_REQUEST_BYTES) throw new RangeError();
  }
  return JSON.parse(text);
}

interface Bridge {
  /** What the page's address must end in. */
  readonly search: string;
  /** Answers the bridge's requests, and leaves the rest to `site`. */
  before(site: RequestListener): RequestListener;
}

export function createBridge(database: Database): Bridge {
  const token = Buffer.from(randomBytes(16).toString('hex'));

  async function reply(request: IncomingMessage, name: string): Promise<[number, string]> {
    const given = Buffer.from(String(request.headers[BRIDGE]));
    if (
      !isFromOwnPage(request) ||
      given.length !== token.length ||
      !timingSafeEqual(given, token)
    ) {
      return [
        403,
        'This page may not use IoTDB. Open the address that warpline --iotdb printed last.',
      ];
    }
    const unknown: [number, string] = [400, 'The bridge to IoTDB does not take this request.'];
    if (request.method !== 'POST' || !Object.hasOwn(REQUESTS, name)) return unknown;
    const body = await bodyOf(request).catch(() => undefined);
    try {
      return [200, writeAnswer(await REQUESTS[name as keyof Database](database, body))];
    } catch (error) {
      if (v.isValiError(error)) return unknown;
      return [error instanceof InputError ? 502 : 500, toFailure(error).message];
    }
  }

  return {
    search: `?${BRIDGE}=${token}`,
    before: (site) => async (request, response) => {
      const [, folder, name] = (request.url ?? '').split('/');
      if (folder !== BRIDGE) return site(request, response);
      const [status, text] = await reply(request, name);
      const headers = { 'content-type': 'text/plain; charset=utf-8', 'cache-control': 'no-store' };
      response.writeHead(status, headers).end(text);
    },
  };
}
