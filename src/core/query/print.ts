import type { Argument, Assignment, Comparison, Literal, Name, Query, Selection } from './syntax';

const PLAIN_NAME = /^[\p{L}_][\p{L}\p{N}\p{M}_]*$/u;
const PLAIN_TIME = /^(\d{4}-\d\d-\d\d([T ]\d\d:\d\d[\d:.+Z-]*)?|-?\d+(\.\d+)?(e[+-]?\d+)?)$/;
const KEYWORDS = new Set(['select', 'from', 'where', 'and', 'between', 'time']);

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

export function printArgument(argument: Argument): string {
  if (argument.kind === 'list') return `[${argument.values.join(', ')}]`;
  const { name, range } = argument;
  if (!range) return printName(name);
  return `${printName(name)}[${printTime(range.from)} .. ${printTime(range.to)}]`;
}

function printAssignment({ name, value }: Assignment): string {
  return `${enclose(name.text, "'")}=${enclose(value.text, "'")}`;
}

function printSelection(selection: Selection): string {
  if (selection.kind === 'all') return '*';
  if (selection.kind === 'series') return selection.names.map(printName).join(', ');
  const inside = [
    ...(selection.inputs === 'all' ? ['*'] : selection.inputs.map(printArgument)),
    ...selection.parameters.map(printAssignment),
  ];
  return `${selection.name.text}(${inside.join(', ')})`;
}

export function printCondition(where: readonly Comparison[]): string {
  return where.map(({ operator, time }) => `time ${operator} ${printTime(time)}`).join(' and ');
}

export function printQuery({ select, from, where }: Query): string {
  const clauses = [`select ${printSelection(select)}`];
  if (from) clauses.push(`from ${printName(from)}`);
  if (where.length > 0) clauses.push(`where ${printCondition(where)}`);
  return clauses.join(' ');
}
