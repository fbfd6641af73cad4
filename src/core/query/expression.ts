import type { Comparison, Literal } from './literals';

export type Arithmetic = '+' | '-' | '*' | '/';
export type Relation = '<' | '<=' | '=' | '!=' | '>=' | '>';
export type Operator = Arithmetic | Relation | 'and' | 'or';

export const TRANSFORMS = ['difference', 'unwrap', 'smooth'] as const;
export type Transform = (typeof TRANSFORMS)[number];

/**
 * A series made of others, or a condition on them, which is 1 where it holds and 0 where not.
 * `Series` is how one is named: as text in a query, and by its place once the query is bound.
 */
export type Expression<Series> =
  | { readonly kind: 'series'; readonly series: Series }
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'state'; readonly series: Series; readonly label: Literal }
  | { readonly kind: 'time'; readonly comparison: Comparison }
  | { readonly kind: 'not'; readonly of: Expression<Series> }
  | {
      readonly kind: 'transform';
      readonly name: Transform;
      readonly of: Expression<Series>;
      readonly setting?: Literal;
    }
  | {
      readonly kind: 'operation';
      readonly operator: Operator;
      readonly left: Expression<Series>;
      readonly right: Expression<Series>;
    };

/** Operators that bind more tightly have a higher rank. */
export const RANKS: Readonly<Record<Operator | 'not', number>> = {
  or: 1,
  and: 2,
  not: 3,
  '<': 4,
  '<=': 4,
  '=': 4,
  '!=': 4,
  '>=': 4,
  '>': 4,
  '+': 5,
  '-': 5,
  '*': 6,
  '/': 6,
};

/** An expression and all those within it, in reading order. */
export function partsOf<Series>(whole: Expression<Series>): Expression<Series>[] {
  if (whole.kind === 'operation') return [whole, ...partsOf(whole.left), ...partsOf(whole.right)];
  return 'of' in whole ? [whole, ...partsOf(whole.of)] : [whole];
}

export function seriesIn<Series>(expression?: Expression<Series>): Series[] {
  const parts = expression ? partsOf(expression) : [];
  return parts.flatMap((part) => ('series' in part ? [part.series] : []));
}

/** `state` is the text that the series is compared with, if it is one of texts. */
export function mapSeries<From, To>(
  expression: Expression<From>,
  replace: (series: From, state?: Literal) => To,
): Expression<To> {
  const mapped = (part: Expression<From>): Expression<To> => mapSeries(part, replace);
  switch (expression.kind) {
    case 'series':
      return { ...expression, series: replace(expression.series) };
    case 'state':
      return { ...expression, series: replace(expression.series, expression.label) };
    case 'not':
    case 'transform':
      return { ...expression, of: mapped(expression.of) };
    case 'operation':
      return { ...expression, left: mapped(expression.left), right: mapped(expression.right) };
    default:
      return expression;
  }
}
