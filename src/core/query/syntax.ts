import type { TextSpan } from '../base/errors';

/** Parsed parts know their place in the text, for errors; parts made by the controls have none. */
interface Placed {
  readonly span?: TextSpan;
}

/** A name's parts between dots, without backticks. */
export interface Name extends Placed {
  readonly parts: readonly string[];
}

/** Text as written, without quotes. What it means depends on an axis or a parameter. */
export interface Literal extends Placed {
  readonly text: string;
}

export interface SeriesArgument {
  readonly kind: 'series';
  readonly name: Name;
  readonly range?: { readonly from: Literal; readonly to: Literal };
}

export interface ListArgument {
  readonly kind: 'list';
  readonly values: readonly number[];
}

export type Argument = SeriesArgument | ListArgument;

export interface Assignment {
  readonly name: Literal;
  readonly value: Literal;
}

export type Operator = '<' | '<=' | '=' | '>=' | '>';

export interface Comparison {
  readonly operator: Operator;
  readonly time: Literal;
}

export interface Call {
  readonly kind: 'call';
  readonly name: Literal;
  /** `all` is written `*`. */
  readonly inputs: readonly Argument[] | 'all';
  readonly parameters: readonly Assignment[];
}

export type Selection =
  Call | { readonly kind: 'series'; readonly names: readonly Name[] } | { readonly kind: 'all' };

export interface Query {
  readonly select: Selection;
  readonly from?: Name;
  readonly where: readonly Comparison[];
}
