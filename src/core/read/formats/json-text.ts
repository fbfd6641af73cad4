import { formatCount } from '../../base/format';
import type { Limits } from '../../base/limits';
import type { Work } from '../../base/work';
import { Occurrences } from '../rows/reading';
import { FileFault } from '../terms/fault';
import { nestedTooDeep } from '../terms/limit-faults';

interface ParsedJson {
  readonly value: unknown;
  /** Lines of JSON Lines that are no JSON, such as a last one that is cut off. */
  readonly skipped: Occurrences;
}

const CHARACTERS_IN_A_SLICE = 2 ** 20;
const LINES_IN_A_SLICE = 2 ** 11;
/** Strings, to be kept; then what Python and people write that JSON does not allow. */
const LOOSE =
  /("[^"\\\n]*(?:\\.[^"\\\n]*)*"?)|(-?Infinity|NaN)|\/\/.*|\/\*[^]*?(?:\*\/|$)|,(?=\s*[\]}])/g;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const LF = 0x0a;

/** Before anything is parsed. A line that is cut off leaves the next to start at the top. */
function* checkDepth(text: string, hasLines: boolean, limits: Limits): Work<void> {
  let depth = 0;
  let isInString = false;
  for (let at = 0; at < text.length;) {
    for (const end = Math.min(text.length, at + CHARACTERS_IN_A_SLICE); at < end; at++) {
      const code = text.charCodeAt(at);
      if (code === LF) {
        isInString = false;
        if (hasLines) depth = 0;
      } else if (code === QUOTE) isInString = !isInString;
      else if (isInString) at += code === BACKSLASH ? 1 : 0;
      // A square bracket differs from a curly one in just this bit.
      else if ((code | 0x20) === 0x7d) depth--;
      else if ((code | 0x20) === 0x7b && ++depth > limits.jsonDepth) throw nestedTooDeep(limits);
    }
    yield at / text.length;
  }
}

function tightened(text: string): string {
  return text.replace(
    LOOSE,
    (_, string?: string, number?: string) => string ?? (number ? 'null' : ''),
  );
}

/** Undefined for what is no JSON. */
function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function* parseLines(text: string): Work<ParsedJson> {
  const values: unknown[] = [];
  const skipped = new Occurrences();
  const lines = text.split('\n');
  for (const [at, line] of lines.entries()) {
    const value =
      line.trim() === '' ? null : (parsed(line) ?? parsed(tightened(line.replace(/,\s*$/, ''))));
    if (value === undefined) skipped.add(at + 1, line);
    else if (value !== null) values.push(value);
    if (at % LINES_IN_A_SLICE === 0) yield at / lines.length;
  }
  return { value: values, skipped };
}

/** Browsers word their errors differently, but most give a line or a position. */
function syntaxFault(text: string): FileFault {
  let place = '';
  try {
    JSON.parse(text);
  } catch (error) {
    const [, position, line] = /position (\d+)|line (\d+)/.exec(String(error)) ?? [];
    const number = position ? text.slice(0, Number(position)).split('\n').length : Number(line);
    if (number > 0) place = ` on line ${formatCount(number)}`;
  }
  return new FileFault(`Its JSON is damaged or cut short${place}. Mend it, or export it again.`);
}

function startsWithWholeLine(text: string): boolean {
  const line = text.slice(0, Math.max(0, text.indexOf('\n'))).trim();
  const brackets = line.replace(/\\./g, '').replace(/"[^"]*"|[^[\]{}"]+/g, '');
  const opened = brackets.replace(/[^[{]/g, '').length;
  return /^[[{].*[\]}],?$/.test(line) && 2 * opened === brackets.length;
}

/** One value; or several, one after the other, as a list. */
export function* parseJson(written: string, limits: Limits): Work<ParsedJson> {
  const text = written.replace(/\r(?!\n)/g, '\n').replace(/^(\/\/|```).*/gm, '');
  const hasLines = startsWithWholeLine(text.trim());
  yield* checkDepth(text, hasLines, limits);
  if (hasLines) return yield* parseLines(text);

  const skipped = new Occurrences();
  const strict = parsed(text);
  if (strict !== undefined) return { value: strict, skipped };
  const tight = tightened(text);
  const value = parsed(tight) ?? parsed(`[${tight.replace(/^([\]}])\s*^([[{])/gm, '$1,$2')}]`);
  if (value === undefined) throw syntaxFault(tight);
  return { value, skipped };
}
