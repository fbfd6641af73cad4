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

export interface Comparison {
  readonly operator: '<' | '<=' | '=' | '>=' | '>';
  readonly time: Literal;
}

export interface Range {
  readonly from: Literal;
  readonly to: Literal;
}
