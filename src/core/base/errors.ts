/** A place in a query's text. */
export interface TextSpan {
  readonly start: number;
  readonly end: number;
}

/** Bad input. Its message is shown as it is, so it names the cause and the way out. */
export class InputError extends Error {
  readonly span?: TextSpan;

  constructor(message: string, span?: TextSpan) {
    super(message);
    this.name = 'InputError';
    this.span = span;
  }
}
