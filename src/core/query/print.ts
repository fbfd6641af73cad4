import { RANKS, type Expression } from './expression';
import type { Argument, Assignment, Comparison, Literal, Name, Query, Selection } from './syntax';

const PLAIN_NAME = /^[\p{L}_][\p{L}\p{N}\p{M}_]*$/u;
const PLAIN_TIME = /^(\d{4}-\d\d-\d\d([T ]\d\d:\d\d[\d:.+Z-]*)?|-?\d+(\.\d+)?(e[+-]?\d+)?)$/;
const KEYWORDS = new Set([
  'select',
  'from',
  'where',
  'and',
  'or',
  'not',
  'between',
  'time',
  'timestamp',
  'true',
  'false',
]);

function enclose(text: string, mark: string): string {
  return mark + text.replaceAll(mark, mark + mark) + mark;
}

function printPart(part: string): string {
  const isPlain = PLAIN_NAME.test(part) && !KEYWORDS.has(part.toLowerCase());
  return isPlain ? part : enclose(part, '`');
}

export function printName({ parts }: Name): string {
  return parts.map(printPart).join('.');
}

function printTime({ text }: Literal): string {
  return PLAIN_TIME.test(text) ? text : enclose(text, "'");
}

function rankOf<Series>(expression: Expression<Series>): number {
  if (expression.kind === 'operation') return RANKS[expression.operator];
  if (expression.kind === 'not') return RANKS.not;
  return expression.kind === 'state' || expression.kind === 'time' ? RANKS['='] : Infinity;
}

/** It gets brackets if it binds less tightly than `lowestRank`. */
export function printExpression<Series>(
  expression: Expression<Series>,
  nameOf: (series: Series) => string,
  lowestRank: number = 0,
): string {
  const print = (part: Expression<Series>, rank?: number): string =>
    printExpression(part, nameOf, rank);
  const rank = rankOf(expression);
  if (rank < lowestRank) return `(${print(expression)})`;
  switch (expression.kind) {
    case 'series':
      return nameOf(expression.series);
    case 'number':
      return String(expression.value);
    case 'state':
      return `${nameOf(expression.series)} = ${enclose(expression.label.text, "'")}`;
    case 'time':
      return printCondition([expression.comparison]);
    case 'not':
      return `not ${print(expression.of, rank)}`;
    case 'operation':
      return `${print(expression.left, rank)} ${expression.operator} ${print(expression.right, rank + 1)}`;
    case 'transform': {
      const setting = expression.setting ? `, ${enclose(expression.setting.text, "'")}` : '';
      return `${expression.name}(${print(expression.of, RANKS['+'])}${setting})`;
    }
  }
}

export function printArgument(argument: Argument): string {
  if (argument.kind === 'list') return `[${argument.values.join(', ')}]`;
  const { name, range, expression = { kind: 'series', series: name } } = argument;
  if (!range) return printExpression(expression, printName);
  const whole = printExpression(expression, printName, Infinity);
  return `${whole}[${printTime(range.from)} .. ${printTime(range.to)}]`;
}

function printAssignment({ name, value }: Assignment): string {
  return `${enclose(name.text, "'")}=${enclose(value.text, "'")}`;
}

function printSelection(selection: Selection): string {
  if (selection.kind === 'all') return '*';
  if (selection.kind === 'series') return selection.inputs.map(printArgument).join(', ');
  const inside = [
    ...(selection.inputs === 'all' ? ['*'] : selection.inputs.map(printArgument)),
    ...selection.parameters.map(printAssignment),
  ];
  return `${selection.name.text}(${inside.join(', ')})`;
}

export function printCondition(where: readonly Comparison[]): string {
  return where.map(({ operator, time }) => `time ${operator} ${printTime(time)}`).join(' and ');
}

export function printQuery({ select, from, where, filter }: Query): string {
  const clauses = [`select ${printSelection(select)}`];
  if (from) clauses.push(`from ${printName(from)}`);
  const demands = where.length > 0 ? [printCondition(where)] : [];
  if (filter) demands.push(printExpression(filter, printName, where.length > 0 ? RANKS.and : 0));
  if (demands.length > 0) clauses.push(`where ${demands.join(' and ')}`);
  return clauses.join(' ');
}
