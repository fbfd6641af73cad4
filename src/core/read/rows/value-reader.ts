import {
  cellNumber,
  markShownBy,
  numberValue,
  plainNumber,
  splitNumber,
  type DecimalMark,
  type WrittenNumber,
} from '../cells/number-text';
import { booleanValue, detached, isMissingMark } from '../cells/words';
import type { MarkGuess } from '../layout/columns';
import { Occurrences, type Factors } from './reading';
import { StateLog } from './state-log';

/** Stands among the suffixes for words such as `true` and `off`. */
export const BOOLEAN = ' boolean';
/** More different texts than this are not just a few states of a sensor. */
export const FEW_TEXTS = 5;
const MOST_SUFFIXES = 24;
const LONGEST_WORD = 12;

/** What one series has met besides plain numbers. */
export class Tally {
  readonly texts = new Occurrences();
  readonly differentTexts = new Set<string>();
  readonly suffixes = new Map<string, Occurrences>();
  readonly states = new StateLog();
  currency = '';
  /** The last suffix, and how it was written after the digits. The next cell likely has it too. */
  last = { suffix: '', ending: '' };

  constructor(private readonly factors: Factors | undefined) {}

  /** A suffix counts as a unit until the whole series has shown what it is. */
  factorOf(suffix: string): number {
    return this.factors?.get(suffix) ?? 1;
  }

  addText(text: string, line: number): number {
    this.texts.add(line, this.texts.count === 0 ? detached(text) : text);
    if (this.differentTexts.size <= FEW_TEXTS && !this.differentTexts.has(text)) {
      this.differentTexts.add(detached(text));
    }
    return NaN;
  }

  addSuffixed(value: number, suffix: string, text: string, line: number): number {
    const seen = this.suffixes.get(suffix) ?? new Occurrences();
    if (seen.count === 0) {
      if (this.suffixes.size === MOST_SUFFIXES) return this.addText(text, line);
      this.suffixes.set(suffix, seen);
    }
    seen.add(line, seen.count === 0 ? detached(text) : text);
    const factor = this.factorOf(suffix);
    if (factor === 1) return value;
    // 1.1 × 1000 is not 1100 in binary.
    const scaled = Number((value * factor).toPrecision(15));
    return Number.isFinite(scaled) ? scaled : NaN;
  }
}

/** Reads the value cells that are text, and watches them for evidence of the decimal mark. */
export class ValueReader {
  /** The mark that the file has proved. */
  provenMark: DecimalMark | null;
  /** Numbers such as 1,500, while nothing has settled the mark. */
  readonly twoWay = new Occurrences();
  /** The user's missing marks that are numbers, so that -999 also stands for -999.0. */
  readonly missingNumbers: readonly number[];
  private readonly missingTexts: ReadonlySet<string>;

  constructor({ mark, settled }: MarkGuess, missingMarks: readonly string[]) {
    this.provenMark = settled ? mark : null;
    const marks = missingMarks.map((text) => text.trim());
    this.missingTexts = new Set(marks.map((text) => text.toLowerCase()));
    this.missingNumbers = marks
      .map((text) => cellNumber(text.replace(',', '.'), '.'))
      .filter((number, at) => !Number.isNaN(number) && /\d$/.test(marks[at]));
  }

  /** Whether a cell is a value, or marks a missing one. */
  understands(text: string): boolean {
    const lowerCase = text.toLowerCase();
    return (
      this.isMissing(lowerCase) ||
      booleanValue(lowerCase) !== undefined ||
      splitNumber(text) !== null ||
      !Number.isNaN(plainNumber(text, ','))
    );
  }

  read(text: string, mark: DecimalMark, tally: Tally, line: number): number {
    const { suffix, ending } = tally.last;
    if (ending !== '' && text.endsWith(ending)) {
      const value = plainNumber(text.slice(0, -ending.length), mark);
      if (!Number.isNaN(value)) return tally.addSuffixed(value, suffix, text, line);
    }
    const plain = plainNumber(text, mark);
    if (!Number.isNaN(plain) && (this.provenMark !== null || !text.includes(mark))) return plain;
    if (text.length <= LONGEST_WORD || this.missingTexts.size > 0) {
      const lowerCase = text.toLowerCase();
      if (this.isMissing(lowerCase)) return NaN;
      const boolean = booleanValue(lowerCase);
      if (boolean !== undefined) return tally.addSuffixed(boolean, BOOLEAN, text, line);
    }
    const number = splitNumber(text);
    if (!number) return Number.isNaN(plain) ? tally.addText(text, line) : plain;
    if (this.provenMark === null && tally.differentTexts.size <= FEW_TEXTS) {
      this.weighMark(number, text, line);
    }
    const value = numberValue(number, mark);
    if (Number.isNaN(value)) return tally.addText(text, line);
    tally.currency ||= number.currency;
    if (number.suffix === '') return value;
    if (this.provenMark !== null && this.missingTexts.size === 0 && text.endsWith(number.suffix)) {
      const gap = text.endsWith(` ${number.suffix}`) ? ' ' : '';
      tally.last = { suffix: number.suffix, ending: gap + number.suffix };
    }
    return tally.addSuffixed(value, number.suffix, text, line);
  }

  private isMissing(lowerCase: string): boolean {
    return isMissingMark(lowerCase) || this.missingTexts.has(lowerCase);
  }

  private weighMark(number: WrittenNumber, text: string, line: number): void {
    const shown = markShownBy(number);
    if (shown === 'either') this.twoWay.add(line, text);
    else this.provenMark = shown;
  }
}
