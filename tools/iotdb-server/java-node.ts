import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Jars } from './jars';
import type { Settings } from './settings';

const MAIN_CLASSES = {
  ConfigNode: 'org.apache.iotdb.confignode.service.ConfigNode',
  DataNode: 'org.apache.iotdb.db.service.DataNode',
};
const OPENED_PACKAGES = ['util.concurrent', 'lang', 'util', 'nio', 'io', 'net'];
const LOG_SETTINGS = `<configuration>
  <appender name="out" class="ch.qos.logback.core.ConsoleAppender">
    <encoder><pattern>%d %p %c{0} %m%n</pattern></encoder>
  </appender>
  <root level="warn"><appender-ref ref="out"/></root>
</configuration>`;
/** Ends the node once our end of its input closes, which happens however this process dies. */
const WATCHDOG = 'exec 3<&0; (read -r _ <&3; kill -9 0) & exec "$@"';
const START_LIMIT_MS = 240_000;

interface NodeOptions {
  readonly kind: keyof typeof MAIN_CLASSES;
  readonly home: string;
  readonly jars: Jars;
  readonly settings: Settings;
  readonly javaFlags: readonly string[];
}

export interface JavaNode {
  readonly pid: number;
  /** Tries until it works. Gives up, with the end of the node's log, if the node dies. */
  until<T>(attempt: () => Promise<T>): Promise<T>;
  stop(): Promise<void>;
}

function writeHome({ home, jars, settings }: NodeOptions): void {
  mkdirSync(path.join(home, 'conf'), { recursive: true });
  mkdirSync(path.join(home, 'ext/udf'), { recursive: true });
  symlinkSync(jars.udfLibrary, path.join(home, 'ext/udf/library-udf.jar'));
  const lines = Object.entries(settings).map(([name, value]) => `${name}=${value}\n`);
  writeFileSync(path.join(home, 'conf/iotdb-system.properties'), lines.join(''));
  writeFileSync(path.join(home, 'conf/logback.xml'), LOG_SETTINGS);
}

function javaArguments({ kind, home, jars, javaFlags }: NodeOptions): string[] {
  return [
    ...javaFlags,
    ...OPENED_PACKAGES.map((name) => `--add-opens=java.base/java.${name}=ALL-UNNAMED`),
    ...['CONFIGNODE', 'IOTDB', 'TSFILE'].flatMap((part) => [
      `-D${part}_HOME=${home}`,
      `-D${part}_CONF=${home}/conf`,
    ]),
    `-Dlogback.configurationFile=${home}/conf/logback.xml`,
    `-Djava.io.tmpdir=${home}`,
    '-Djava.net.preferIPv4Stack=true',
    '-Dfile.encoding=UTF-8',
    '-XX:-UsePerfData',
    ...['-cp', jars.classPath, 'OnLoopback', MAIN_CLASSES[kind]],
  ];
}

export function startNode(options: NodeOptions): JavaNode {
  writeHome(options);
  const logFile = path.join(options.home, 'log.txt');
  const log = openSync(logFile, 'w');
  const child = spawn('sh', ['-c', WATCHDOG, 'sh', 'java', ...javaArguments(options)], {
    cwd: options.home,
    // A process group of its own, which is all that the watchdog ends.
    detached: true,
    stdio: ['pipe', log, log],
  });
  closeSync(log);
  if (child.pid === undefined) throw new Error('The IoTDB server needs a POSIX shell.');
  const exited = once(child, 'exit');

  return {
    pid: child.pid,
    async until(attempt) {
      const deadline = Date.now() + START_LIMIT_MS;
      for (;;) {
        try {
          return await attempt();
        } catch (cause) {
          const isAlive = child.exitCode === null && child.signalCode === null;
          if (!isAlive || Date.now() > deadline) {
            const logEnd = readFileSync(logFile, 'utf8').slice(-4_000);
            throw new Error(`IoTDB's ${options.kind} did not start.\n${logEnd}`, { cause });
          }
          await sleep(250);
        }
      }
    },
    async stop() {
      child.stdin?.destroy();
      await exited;
    },
  };
}
