import { parseArgs } from 'node:util';

/** Always the same, since a browser keeps saved work apart for each port. */
const DEFAULT_PORT = 4747;
const HIGHEST_PORT = 65535;

export const HELP = `Usage: warpline [options]

Serves Warpline, a workbench for matching time series, to this computer only.

Options:
  -p, --port <number>  the port to use (default ${DEFAULT_PORT}; 0 takes any free port)
  -v, --version        print the version
  -h, --help           print this help`;

const FLAGS = /** @type {const} */ ({
  port: { type: 'string', short: 'p' },
  version: { type: 'boolean', short: 'v' },
  help: { type: 'boolean', short: 'h' },
});

/** A fault that the user can mend. Its message says how. */
export class CommandError extends Error {}

/**
 * @param {string | boolean} text `true` where the flag came without a value.
 * @returns {number}
 */
function toPort(text) {
  const range = `a whole number from 0 to ${HIGHEST_PORT}, such as --port 8080`;
  if (typeof text !== 'string') throw new CommandError(`--port needs ${range}.`);
  if (!/^\d+$/.test(text) || Number(text) > HIGHEST_PORT) {
    throw new CommandError(`"${text}" is not a port. Give ${range}.`);
  }
  return Number(text);
}

/**
 * @param {string[]} args
 * @returns {{ help: boolean, version: boolean, port: number }}
 */
export function readOptions(args) {
  // Not strict, because Node's own messages speak of positionals and ambiguous arguments.
  const { values, tokens } = parseArgs({ args, options: FLAGS, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind === 'option' && !Object.hasOwn(FLAGS, token.name)) {
      throw new CommandError(`There is no option ${token.rawName}. See warpline --help.`);
    }
    if (token.kind === 'positional') {
      throw new CommandError(
        `"${token.value}" is not an option. Files are opened in the page. See warpline --help.`,
      );
    }
  }
  return {
    help: values.help !== undefined,
    version: values.version !== undefined,
    port: values.port === undefined ? DEFAULT_PORT : toPort(values.port),
  };
}
