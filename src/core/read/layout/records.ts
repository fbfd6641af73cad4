import Papa from 'papaparse';
import { formatCount } from '../../base/format';
import { FileFault } from '../terms/fault';
import type { ImportSettings } from '../terms/settings';

export type Separator = NonNullable<ImportSettings['separator']>;

/** Stands in for a run of spaces, and is the separator that a single column never meets. */
const UNIT_SEPARATOR = '\x01';

export function unclosedQuote(line: number): FileFault {
  return new FileFault(
    `The quote that opens on line ${formatCount(line)} never closes. Close it, or remove it.`,
  );
}

function hasError({ errors }: Papa.ParseResult<string[]>, code: Papa.ParseError['code']): boolean {
  return errors.some((error) => error.code === code);
}

/** Splits lines into cells with PapaParse, and joins the lines of a quoted cell. */
export class RecordSplitter {
  private readonly delimiter: string;
  private readonly parser: Papa.Parser;
  private readonly spaceBeforeQuote: RegExp;
  /** The lines so far of a record whose quote is still open. */
  private unfinished = '';

  constructor(private readonly separator: Separator) {
    this.delimiter = separator === ' ' || separator === 'none' ? UNIT_SEPARATOR : separator;
    this.parser = new Papa.Parser({ delimiter: this.delimiter, newline: '\n' });
    this.spaceBeforeQuote = new RegExp(`(^|[${this.delimiter}]) +"`, 'g');
  }

  get unfinishedLength(): number {
    return this.unfinished.length;
  }

  /** The record that ends on this line. It is `runaway` if an open quote meets another opening. */
  addLine(line: string): string[] | 'unfinished' | 'runaway' {
    if (this.unfinished !== '') return this.continueRecord(line);
    const text = this.prepare(line);
    let result = this.parse(text);
    if (result.errors.length > 0 && text.includes('\\"')) {
      result = this.parse(text.replaceAll('\\"', '""'));
    }
    if (!hasError(result, 'MissingQuotes')) return result.data[0] ?? [''];
    // In `"12" pipe`, the quote does close.
    if (hasError(result, 'InvalidQuotes')) return this.parse(text.replaceAll('"', '')).data[0];
    this.unfinished = text;
    return 'unfinished';
  }

  private continueRecord(line: string): string[] | 'unfinished' | 'runaway' {
    this.unfinished += `\n${line}`;
    if (!line.includes('"')) return 'unfinished';
    const rest = this.parse(`"${line}`);
    if (hasError(rest, 'InvalidQuotes')) return 'runaway';
    if (hasError(rest, 'MissingQuotes')) return 'unfinished';
    const [record] = this.parse(this.unfinished).data;
    this.unfinished = '';
    return record;
  }

  private prepare(line: string): string {
    if (this.separator === ' ') {
      return line
        .replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, '')
        .replace(/("[^"]*")|[ \t]+/g, (_, quote?: string) => quote ?? UNIT_SEPARATOR);
    }
    return line.includes(' "') ? line.replace(this.spaceBeforeQuote, '$1"') : line;
  }

  private parse(text: string): Papa.ParseResult<string[]> {
    return this.parser.parse(text, 0, false);
  }
}
