import { describeFlagValue, SETTING_FLAGS } from '../core/library/setting-flags';
import { DEFAULT_PORT } from './serve';

const settingLines = [...SETTING_FLAGS].map(
  ([flag, name]) => `  --${flag.padEnd(19)}${describeFlagValue(name)}`,
);

export const HELP = `Usage: warpline [options]
       warpline query QUERY FILE... [--format csv|json|iotdb] [import settings]
       warpline describe FILE... [--format text|json] [import settings]

Alone, it serves Warpline, a workbench for matching time series, to this computer only.
query writes the result to standard output, and its sentence and notices to standard error.
describe tells what the files hold. The file - is standard input.

  warpline query "select delay(outlet, inlet)" plant.csv

Options:
  -p, --port <number>  the port to use (default ${DEFAULT_PORT}; 0 takes any free port)
      --join           take files that follow each other in time as one table
  --iotdb <host:port>  also read from this Apache IoTDB; describe then takes its paths, not files
  --user <name>        the user to log in as; the password is IOTDB_PASSWORD, or is asked for
  -v, --version        print the version
  -h, --help           print this help

Import settings are guessed unless given. They hold for every file, or after --for FILE for that one.
${settingLines.join('\n')}`;
