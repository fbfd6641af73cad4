// The library as Node gets it: all that ../core/index.ts lists, a file may be a path, and
// an input may be an IoTDB server.
import { InputError } from '../core/base/errors';
import type { Data, ImportSettings, OpenOptions } from '../core/index';
import { guarded } from '../core/library/error';
import { openWith } from '../core/library/open';
import { connect, type ServerLogin } from './iotdb/connect';
import { withFiles, type NodeInput } from './load-file';
import { nodePool } from './node-pool';

export * from '../core/index';
export type { NodeInput };

const pool = nodePool(new URL('./pool-thread.js', import.meta.url));

export interface ServerInput extends ServerLogin {
  /** The series under these are opened at once. Without them, each query opens what it names. */
  readonly paths?: readonly string[];
  /** Only `zone` bears on a server. It is UTC by default. */
  readonly settings?: ImportSettings;
}

function isServer(input: NodeInput | ServerInput): input is ServerInput {
  return Object.hasOwn(Object(input), 'iotdb');
}

/** Reads files and logs in to a server, so that queries can be asked of them. */
export function open(
  inputs: readonly (NodeInput | ServerInput)[],
  options?: OpenOptions,
): Promise<Data> {
  const given = [inputs].flat();
  const fileInputs = given.filter((input): input is NodeInput => !isServer(input));
  return guarded('server', () =>
    withFiles(fileInputs, async (files) => {
      const [login, another] = given.filter(isServer);
      if (another)
        throw new InputError('Only one IoTDB can be open at a time. Open each by itself.');
      const server = login && {
        paths: login.paths,
        settings: login.settings,
        database: await connect(login),
      };
      return openWith({ threads: pool, server }, files, options).catch((error: unknown) => {
        server?.database.close();
        throw error;
      });
    }),
  );
}
