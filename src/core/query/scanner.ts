import { InputError } from '../base/errors';
import { shorten } from '../base/format';
import type { Literal } from './literals';

/** A hyphen may stand within a word, as in file names. */
export const WORD = /[\p{L}\p{N}_][\p{L}\p{N}\p{M}_-]*/uy;
const SPACE = /\s*/y;
/** Word processors and chat programs curl the quotes of a pasted query. */
const CLOSING_QUOTES: Readonly<Record<string, string>> = { "'": "'", '"': '"', '‘': '’', '“': '”' };

/** A position in a query's text, and the ways to move on from it. White space is skipped. */
export class Scanner {
  position = 0;

  constructor(private readonly text: string) {}

  /** The next character, or nothing at the end. */
  peek(): string {
    SPACE.lastIndex = this.position;
    SPACE.test(this.text);
    this.position = SPACE.lastIndex;
    return this.text.charAt(this.position);
  }

  /** Takes what a sticky pattern matches here. */
  match(pattern: RegExp): Required<Literal> | null {
    this.peek();
    const start = this.position;
    pattern.lastIndex = start;
    const found = pattern.exec(this.text);
    if (!found) return null;
    this.position = pattern.lastIndex;
    return { text: found[0], span: { start, end: this.position } };
  }

  sees(pattern: RegExp): boolean {
    const found = this.match(pattern);
    if (found) this.position = found.span.start;
    return found !== null;
  }

  take(symbol: string): boolean {
    this.peek();
    if (!this.text.startsWith(symbol, this.position)) return false;
    this.position += symbol.length;
    return true;
  }

  takeKeyword(keyword: string): boolean {
    const start = this.position;
    if (this.match(WORD)?.text.toLowerCase() === keyword) return true;
    this.position = start;
    return false;
  }

  quoted(): Required<Literal> | null {
    const closing = CLOSING_QUOTES[this.peek()];
    return closing ? this.enclosed(closing) : null;
  }

  /** A setting's value, which needs no quotes if it is one word. */
  value(): Required<Literal> {
    return this.quoted() ?? this.match(/[\w.+-]+/y) ?? this.fail('a value in quotes');
  }

  backticked(): Required<Literal> | null {
    return this.peek() === '`' ? this.enclosed('`') : null;
  }

  fail(expected: string): never {
    this.peek();
    const start = this.position;
    const found = this.match(WORD) ?? this.match(/[^]/uy);
    const what = found ? `found “${shorten(found.text, 40)}”` : 'the query ends here';
    throw new InputError(`Expected ${expected}, but ${what}.`, { start, end: this.position });
  }

  /** A doubled closing mark stands for itself. */
  private enclosed(closing: string): Required<Literal> {
    const start = this.position;
    let end = this.text.indexOf(closing, start + 1);
    while (end >= 0 && this.text[end + 1] === closing) end = this.text.indexOf(closing, end + 2);
    if (end < 0) {
      const span = { start, end: start + 1 };
      throw new InputError(`This quote never closes. Add the closing ${closing}.`, span);
    }
    this.position = end + 1;
    const text = this.text.slice(start + 1, end).replaceAll(closing + closing, closing);
    return { text, span: { start, end: this.position } };
  }
}
