import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { afterAll } from 'vitest';
import { login } from './seeding';

/** A way to the server that counts the bytes which it sends, and can act at a given count. */
export async function tap() {
  let received = 0;
  let due = { at: Infinity, act() {} };
  const listener = createServer({ noDelay: true }, (client) => {
    const upstream = connect({ host: login.host, port: login.port, noDelay: true });
    upstream.on('data', ({ length }) => {
      received += length;
      if (received < due.at) return;
      due.at = Infinity;
      due.act();
    });
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ]) {
      from.on('error', () => to.destroy()).pipe(to);
    }
  });
  await once(listener.listen(0, login.host), 'listening');
  afterAll(() => void listener.close());
  return {
    address: `${login.host}:${listener.address().port}`,
    received: () => received,
    after(bytes: number, act: () => void) {
      due = { at: received + bytes, act };
    },
  };
}
