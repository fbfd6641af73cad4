import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { Login } from '../../src/cli/iotdb/wire/client';
import { Administrator } from './administrator';
import { fetchJars } from './jars';
import { startNode, type JavaNode } from './java-node';
import { clusterSettings, freePorts, HOST, type Settings } from './settings';

const UDF_CLASSES = {
  cov: 'UDAFCov',
  pearson: 'UDAFPearson',
  dtw: 'UDAFDtw',
  ptnsym: 'UDTFPtnSym',
  xcorr: 'UDTFXCorr',
};
/** Starts in half the time, and runs long queries slower. */
const QUICK_START = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];

interface ServerOptions {
  readonly dataNodes?: number;
  /** The flags of each DataNode's Java. */
  readonly javaFlags?: readonly string[];
  readonly settings?: Settings;
}

export interface Server {
  /** The administrator's, at the first DataNode. */
  readonly login: Login;
  /** The ConfigNode's process, then each DataNode's. */
  readonly pids: readonly number[];
  stop(): Promise<void>;
}

async function reach(port: number): Promise<void> {
  const socket = connect(port, HOST);
  await once(socket, 'connect');
  socket.destroy();
}

async function execute(login: Login, statement: string): Promise<void> {
  const client = await new Administrator(login).logIn('tree');
  await client.run(statement).finally(() => client.close());
}

/** A new, empty Apache IoTDB on loopback, with the five matching functions of its UDF library. */
export async function startServer(options: ServerOptions = {}): Promise<Server> {
  const { dataNodes = 1, javaFlags = ['-Xmx1g', ...QUICK_START] } = options;
  const jars = fetchJars();
  const folder = mkdtempSync(path.join(tmpdir(), 'warpline-iotdb-'));
  const nodes: JavaNode[] = [];
  const stop = async (): Promise<void> => {
    await Promise.all(nodes.map((node) => node.stop()));
    rmSync(folder, { recursive: true, force: true });
  };

  try {
    const seed = await freePorts('cn_internal_port', 'cn_consensus_port');
    const shared = { ...clusterSettings(seed.cn_internal_port), ...options.settings };
    const configNode = startNode({
      kind: 'ConfigNode',
      home: path.join(folder, 'config'),
      jars,
      settings: { ...shared, ...seed },
      javaFlags: ['-Xmx256m', ...QUICK_START],
    });
    nodes.push(configNode);
    await configNode.until(() => reach(seed.cn_internal_port));

    const logins: Login[] = [];
    for (let index = 0; index < dataNodes; index++) {
      const ports = await freePorts(
        'dn_rpc_port',
        'dn_internal_port',
        'dn_mpp_data_exchange_port',
        'dn_schema_region_consensus_port',
        'dn_data_region_consensus_port',
      );
      const home = path.join(folder, `data-${index}`);
      const settings = { ...shared, ...ports };
      const dataNode = startNode({ kind: 'DataNode', home, jars, settings, javaFlags });
      nodes.push(dataNode);
      const login = { host: HOST, port: ports.dn_rpc_port, user: 'root', password: 'root' };
      // The client port opens before the cluster counts the node as running.
      await dataNode.until(() => execute(login, 'show databases'));
      logins.push(login);
    }

    for (const [name, className] of Object.entries(UDF_CLASSES)) {
      const statement = `create function ${name} as 'org.apache.iotdb.library.dmatch.${className}'`;
      await execute(logins[0], statement);
    }
    return { login: logins[0], pids: nodes.map(({ pid }) => pid), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
