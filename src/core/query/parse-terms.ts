import { InputError } from '../base/errors';
import { parseDecimal } from '../base/numbers';
import type { Literal, Name, Range } from './literals';
import { WORD, type Scanner } from './scanner';

const NUMBER = /[+\-−]?(\d+(\.\d+|\.(?!\.))?|\.\d+)(e[+-]?\d+)?/iy;
const DATE =
  /\d{4}([-/.])\d\d?\1\d\d?((T|\s+)\d\d?:\d\d(:\d\d(\.\d+)?)?)?(Z|\s?[+-]\d\d(:?\d\d)?)?/iy;
const MOST_HYPHENS = 20;
const SINGLE_DOT = /\.(?!\.)/y;

/** Whether a word is the name of an open table or series, or a part of one between dots. */
export type Vocabulary = (word: string) => boolean;

/** A hyphen may stand within a name. Where only the part before it is one, it is a minus. */
function parseWord(scanner: Scanner, knows: Vocabulary): Required<Literal> | null {
  const word = scanner.match(WORD);
  if (!word?.text.includes('-') || knows(word.text)) return word;
  const heads = [...word.text.matchAll(/-/g)]
    .slice(0, MOST_HYPHENS)
    .map(({ index }) => word.text.slice(0, index));
  const text = heads.findLast(knows) ?? word.text;
  scanner.position = word.span.start + text.length;
  return { text, span: { start: word.span.start, end: scanner.position } };
}

export function parseName(
  scanner: Scanner,
  expected: string,
  knows: Vocabulary = () => true,
): Name {
  const parts: Required<Literal>[] = [];
  do parts.push(scanner.backticked() ?? parseWord(scanner, knows) ?? scanner.fail(expected));
  while (scanner.match(SINGLE_DOT));
  const span = { start: parts[0].span.start, end: parts[parts.length - 1].span.end };
  return { parts: parts.map((part) => part.text), span };
}

export function parseNumber(scanner: Scanner): number | null {
  const number = scanner.match(NUMBER);
  const value = number && parseDecimal(number.text);
  if (Number.isNaN(value)) throw new InputError('This number is too large.', number?.span);
  return value;
}

export function parseTimeLiteral(scanner: Scanner): Literal {
  const time = scanner.quoted() ?? scanner.match(DATE) ?? scanner.match(NUMBER);
  return time ?? scanner.fail('a time such as 2020-01-01 00:00:05, or a number');
}

export function parseRange(scanner: Scanner): Range | undefined {
  if (!scanner.take('[')) return undefined;
  const from = parseTimeLiteral(scanner);
  if (!scanner.take('..')) scanner.fail('.. between the ends of the range');
  const to = parseTimeLiteral(scanner);
  if (!scanner.take(']')) scanner.fail('the ] that ends the range');
  return { from, to };
}
