import { readAnswer } from './bridge-json';
import { BRIDGE } from './bridge-name';
import { DatabaseError, type Database } from './database';

/** The server behind the command that serves the page. `address` is the page's, with its token. */
export function bridgeAt(address: string): Database {
  const token = new URL(address).searchParams.get(BRIDGE) ?? '';

  async function ask<Answer>(name: keyof Database, request: unknown = {}): Promise<Answer> {
    const post = { method: 'POST', headers: { [BRIDGE]: token }, body: JSON.stringify(request) };
    const [isAnswer, text] = await fetch(new URL(`${BRIDGE}/${name}`, address), post)
      .then(async (response) => [response.ok, await response.text()] as const)
      .catch(() => [false, ''] as const);
    if (isAnswer) return readAnswer(text) as Answer;
    throw new DatabaseError(
      text ||
        'The command that reads from IoTDB has stopped. Run warpline --iotdb HOST:PORT --user NAME ' +
          'again, and open the address that it prints.',
    );
  }

  return {
    about: () => ask('about'),
    list: (request) => ask('list', request),
    extent: (request) => ask('extent', request),
    read: (request) => ask('read', request),
    buckets: (request) => ask('buckets', request),
    sums: (request) => ask('sums', request),
  };
}
