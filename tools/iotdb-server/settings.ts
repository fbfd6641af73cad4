import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';

export const HOST = '127.0.0.1';
/** Nothing is replicated, and this starts sooner than Ratis. */
const CONSENSUS = 'org.apache.iotdb.consensus.simple.SimpleConsensus';

export type Settings = Readonly<Record<string, string | number>>;

/** A free port for each name. All are held until the last is found, so that they differ. */
export async function freePorts<Name extends string>(
  ...names: Name[]
): Promise<Record<Name, number>> {
  const servers = names.map(() => createServer().listen(0, HOST));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return Object.fromEntries(names.map((name, at) => [name, ports[at]])) as Record<Name, number>;
}

/** What every node of one cluster must agree on. */
export function clusterSettings(seedPort: number): Settings {
  return {
    cn_seed_config_node: `${HOST}:${seedPort}`,
    dn_seed_config_node: `${HOST}:${seedPort}`,
    cn_internal_address: HOST,
    dn_internal_address: HOST,
    dn_rpc_address: HOST,
    config_node_consensus_protocol_class: CONSENSUS,
    schema_region_consensus_protocol_class: CONSENSUS,
    data_region_consensus_protocol_class: CONSENSUS,
    // One region for each database, so that two databases lie on two DataNodes.
    schema_region_group_extension_policy: 'CUSTOM',
    data_region_group_extension_policy: 'CUSTOM',
    default_schema_region_group_num_per_database: 1,
    default_data_region_group_num_per_database: 1,
    cn_metric_level: 'OFF',
    dn_metric_level: 'OFF',
    // The data is thrown away, so it needs no log, and may lie on a nearly full disk.
    wal_mode: 'DISABLE',
    disk_space_warning_threshold: 0.0001,
    enable_seq_space_compaction: 'false',
    enable_unseq_space_compaction: 'false',
    enable_cross_space_compaction: 'false',
  };
}
