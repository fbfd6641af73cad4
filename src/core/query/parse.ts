import { InputError } from '../base/errors';
import { formatCount } from '../base/format';
import { LIMITS } from '../base/limits';
import { parseDecimal } from '../base/numbers';
import { Scanner, WORD } from './scanner';
import type {
  Argument,
  Assignment,
  Call,
  Comparison,
  Literal,
  Name,
  Operator,
  Query,
  Selection,
} from './syntax';

const NUMBER = /[+\-−]?(\d+(\.\d+|\.(?!\.))?|\.\d+)(e[+-]?\d+)?/iy;
const DATE =
  /\d{4}([-/.])\d\d?\1\d\d?((T|\s+)\d\d?:\d\d(:\d\d(\.\d+)?)?)?(Z|\s?[+-]\d\d(:?\d\d)?)?/iy;
const OPERATOR = /<=|>=|<|>|=/y;
const SINGLE_DOT = /\.(?!\.)/y;

function parseName(scanner: Scanner, expected: string): Name {
  const parts: Required<Literal>[] = [];
  do parts.push(scanner.backticked() ?? scanner.match(WORD) ?? scanner.fail(expected));
  while (scanner.match(SINGLE_DOT));
  const span = { start: parts[0].span.start, end: parts[parts.length - 1].span.end };
  return { parts: parts.map((part) => part.text), span };
}

function parseTimeLiteral(scanner: Scanner): Literal {
  const time = scanner.quoted() ?? scanner.match(DATE) ?? scanner.match(NUMBER);
  return time ?? scanner.fail('a time such as 2020-01-01 00:00:05, or a number');
}

function parseList(scanner: Scanner): Argument {
  const values: number[] = [];
  if (scanner.take(']')) return { kind: 'list', values };
  do {
    const { text, span } = scanner.match(NUMBER) ?? scanner.fail('a number in the list');
    const value = parseDecimal(text);
    if (Number.isNaN(value)) throw new InputError('This number is too large.', span);
    values.push(value);
  } while (scanner.take(','));
  if (!scanner.take(']')) scanner.fail('a comma or the ] that ends the list');
  return { kind: 'list', values };
}

function parseArgument(scanner: Scanner): Argument {
  if (scanner.take('[')) return parseList(scanner);
  const name = parseName(scanner, 'a series or a list such as [0, 5, 0]');
  if (scanner.peek() === '=') {
    const example = `'${name.parts.join('.')}'='…'`;
    throw new InputError(`A parameter's name goes in quotes: ${example}.`, name.span);
  }
  if (!scanner.take('[')) return { kind: 'series', name };
  const from = parseTimeLiteral(scanner);
  if (!scanner.take('..')) scanner.fail('.. between the ends of the range');
  const to = parseTimeLiteral(scanner);
  if (!scanner.take(']')) scanner.fail('the ] that ends the range');
  return { kind: 'series', name, range: { from, to } };
}

function parseAssignment(scanner: Scanner, name: Literal): Assignment {
  if (!scanner.take('=')) {
    throw new InputError(
      "Quotes are for parameters, as in 'window'='10'. A series' name goes in backticks.",
      name.span,
    );
  }
  const value = scanner.quoted() ?? scanner.match(/[\w.+-]+/y) ?? scanner.fail('a value in quotes');
  return { name, value };
}

function parseCall(scanner: Scanner, name: Literal): Call {
  const inputs: Argument[] = [];
  const parameters: Assignment[] = [];
  const takesAll = scanner.take('*');
  while (!takesAll || scanner.take(',')) {
    const parameter = scanner.quoted();
    if (parameter) parameters.push(parseAssignment(scanner, parameter));
    else if (takesAll) scanner.fail('a parameter, as * stands for all the series');
    else inputs.push(parseArgument(scanner));
    if (!takesAll && !scanner.take(',')) break;
  }
  if (!scanner.take(')')) {
    scanner.fail('a comma or a ) (a name with spaces or signs goes in `backticks`)');
  }
  return { kind: 'call', name, inputs: takesAll ? 'all' : inputs, parameters };
}

function parseSelection(scanner: Scanner): Selection {
  if (scanner.take('*')) return { kind: 'all' };
  const first = parseName(scanner, 'a function, a series or *');
  if (scanner.take('(')) {
    return parseCall(scanner, { text: first.parts.join('.'), span: first.span });
  }
  const names = [first];
  while (scanner.take(',')) names.push(parseName(scanner, 'a series'));
  return { kind: 'series', names };
}

function parseComparisons(scanner: Scanner): Comparison[] {
  if (!scanner.takeKeyword('time') && !scanner.takeKeyword('timestamp')) {
    scanner.fail('“time”, the only thing that a condition compares');
  }
  if (scanner.takeKeyword('between')) {
    const from = parseTimeLiteral(scanner);
    if (!scanner.takeKeyword('and')) scanner.fail('“and” between the two times');
    return [
      { operator: '>=', time: from },
      { operator: '<=', time: parseTimeLiteral(scanner) },
    ];
  }
  const operator = scanner.match(OPERATOR) ?? scanner.fail('<, <=, =, >=, > or “between”');
  return [{ operator: operator.text as Operator, time: parseTimeLiteral(scanner) }];
}

export function parseQuery(text: string): Query {
  if (text.length > LIMITS.queryCharacters) {
    throw new InputError(
      `The query is longer than the limit of ${formatCount(LIMITS.queryCharacters)} characters. ` +
        'Put a long list in a file, and open that.',
    );
  }
  const scanner = new Scanner(text);
  if (!scanner.takeKeyword('select')) scanner.fail('“select”, as in select pearson(a, b)');
  const select = parseSelection(scanner);
  const from = scanner.takeKeyword('from') ? parseName(scanner, 'a table') : undefined;
  const where: Comparison[] = [];
  if (scanner.takeKeyword('where')) {
    do where.push(...parseComparisons(scanner));
    while (scanner.takeKeyword('and'));
  }
  scanner.take(';');
  if (scanner.peek() !== '') {
    const next = where.length > 0 ? '“and”' : from ? '“where”' : '“from”, “where”';
    scanner.fail(`${next} or the end (a name with spaces or signs goes in \`backticks\`)`);
  }
  return { select, from, where };
}
