import type { Expression } from './expression';
import type { Comparison, Literal, Name, Range } from './literals';

export type { Comparison, Literal, Name };

export interface SeriesArgument {
  readonly kind: 'series';
  /** Of an expression, the first series in it. */
  readonly name: Name;
  readonly expression?: Expression<Name>;
  readonly range?: Range;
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

export interface Call {
  readonly kind: 'call';
  readonly name: Literal;
  /** `all` is written `*`. */
  readonly inputs: readonly Argument[] | 'all';
  readonly parameters: readonly Assignment[];
}

export type Selection =
  | Call
  | { readonly kind: 'series'; readonly inputs: readonly SeriesArgument[] }
  | { readonly kind: 'all' };

export interface Query {
  readonly select: Selection;
  readonly from?: Name;
  /** The part of the condition that is a time range. */
  readonly where: readonly Comparison[];
  /** The rest of the condition. */
  readonly filter?: Expression<Name>;
}
