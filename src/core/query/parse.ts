import { InputError } from '../base/errors';
import { formatCount } from '../base/format';
import { LIMITS } from '../base/limits';
import { seriesIn, TRANSFORMS, type Expression } from './expression';
import { ExpressionParser } from './parse-expression';
import { parseName, parseNumber, type Vocabulary } from './parse-terms';
import { Scanner } from './scanner';
import type {
  Argument,
  Assignment,
  Call,
  Literal,
  Name,
  Query,
  Selection,
  SeriesArgument,
} from './syntax';

const FUNCTION_NAME = new RegExp(
  String.raw`(?!(${TRANSFORMS.join('|')})\s*\()[\p{L}_][\p{L}\p{N}_]*(?=\s*\()`,
  'iuy',
);
const BACKTICKS = '(a name with spaces or signs goes in `backticks`)';

function parseList(scanner: Scanner): Argument {
  const values: number[] = [];
  if (scanner.take(']')) return { kind: 'list', values };
  do values.push(parseNumber(scanner) ?? scanner.fail('a number in the list'));
  while (scanner.take(','));
  if (!scanner.take(']')) scanner.fail('a comma or the ] that ends the list');
  return { kind: 'list', values };
}

function parseSeries(scanner: Scanner, knows: Vocabulary): SeriesArgument {
  const start = scanner.position;
  const parser = new ExpressionParser(scanner, knows, false);
  const expression = parser.operand();
  const [name] = seriesIn(expression);
  if (!name) throw new InputError('This needs a series in it.', { start, end: scanner.position });
  const { range } = parser;
  return { kind: 'series', name, range, ...(expression.kind !== 'series' && { expression }) };
}

function parseArgument(scanner: Scanner, knows: Vocabulary): Argument {
  if (scanner.take('[')) return parseList(scanner);
  const argument = parseSeries(scanner, knows);
  if (scanner.peek() !== '=') return argument;
  const { parts, span } = argument.name;
  throw new InputError(`A parameter's name goes in quotes: '${parts.join('.')}'='…'.`, span);
}

function parseAssignment(scanner: Scanner, name: Literal): Assignment {
  if (scanner.take('=')) return { name, value: scanner.value() };
  throw new InputError(
    "Quotes are for parameters, as in 'window'='10'. A series' name goes in backticks.",
    name.span,
  );
}

function parseCall(scanner: Scanner, name: Literal, knows: Vocabulary): Call {
  const inputs: Argument[] = [];
  const parameters: Assignment[] = [];
  const takesAll = scanner.take('*');
  for (let hasMore = !takesAll || scanner.take(','); hasMore; hasMore = scanner.take(',')) {
    const parameter = scanner.quoted();
    if (parameter) parameters.push(parseAssignment(scanner, parameter));
    else if (takesAll) scanner.fail('a parameter, as * stands for all the series');
    else inputs.push(parseArgument(scanner, knows));
  }
  if (!scanner.take(')')) scanner.fail(`a comma or a ) ${BACKTICKS}`);
  return { kind: 'call', name, inputs: takesAll ? 'all' : inputs, parameters };
}

function parseSelection(scanner: Scanner, knows: Vocabulary): Selection {
  if (scanner.take('*')) return { kind: 'all' };
  if (scanner.peek() === '') scanner.fail('a function, a series or *');
  const name = scanner.match(FUNCTION_NAME);
  if (name && scanner.take('(')) return parseCall(scanner, name, knows);
  const inputs: SeriesArgument[] = [];
  do inputs.push(parseSeries(scanner, knows));
  while (scanner.take(','));
  const range = inputs.find((input) => input.range)?.range;
  if (!range) return { kind: 'series', inputs };
  throw new InputError(
    'Only a function takes a range. Here, use “where time between”.',
    range.from.span,
  );
}

/** The conditions that must all hold. */
function demandsOf(condition: Expression<Name>): Expression<Name>[] {
  const isBoth = condition.kind === 'operation' && condition.operator === 'and';
  return isBoth ? [...demandsOf(condition.left), ...demandsOf(condition.right)] : [condition];
}

function parseWhere(scanner: Scanner, knows: Vocabulary): Pick<Query, 'where' | 'filter'> {
  const demands = demandsOf(new ExpressionParser(scanner, knows, true).parse());
  const where = demands.flatMap((demand) => (demand.kind === 'time' ? [demand.comparison] : []));
  const others = demands.filter((demand) => demand.kind !== 'time');
  if (others.length === 0) return { where };
  return {
    where,
    filter: others.reduce((left, right) => ({ kind: 'operation', operator: 'and', left, right })),
  };
}

/** `knows` tells a hyphen in a name from a minus. */
export function parseQuery(text: string, knows: Vocabulary = () => true): Query {
  if (text.length > LIMITS.queryCharacters) {
    throw new InputError(
      `The query is longer than the limit of ${formatCount(LIMITS.queryCharacters)} characters. ` +
        'Put a long list in a file, and open that.',
    );
  }
  const scanner = new Scanner(text);
  if (!scanner.takeKeyword('select')) scanner.fail('“select”, as in select pearson(a, b)');
  const select = parseSelection(scanner, knows);
  const from = scanner.takeKeyword('from') ? parseName(scanner, 'a table') : undefined;
  const condition = scanner.takeKeyword('where') ? parseWhere(scanner, knows) : null;
  scanner.take(';');
  if (scanner.peek() !== '') {
    const next = condition ? '“and”, “or”' : from ? '“where”' : '“from”, “where”';
    scanner.fail(`${next} or the end ${BACKTICKS}`);
  }
  return { select, from, where: [], ...condition };
}
