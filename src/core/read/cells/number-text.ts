export type DecimalMark = '.' | ',';

/** A number taken apart, before it is known which mark is the decimal one. */
export interface WrittenNumber {
  readonly negative: boolean;
  /** The digits, with any marks between them. */
  readonly digits: string;
  readonly exponent: string;
  readonly currency: string;
  /** A unit or a magnitude. */
  readonly suffix: string;
}

const LONGEST_NUMBER = 400;

const PLAIN: Record<DecimalMark, RegExp> = {
  '.': /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/,
  ',': /^[-+]?(?:\d+(?:,\d*)?|,\d+)(?:[eE][-+]?\d+)?$/,
};

// Groups of three digits, or of two as in India.
const GROUPED: Record<DecimalMark, RegExp> = {
  '.': /^[1-9]\d{0,2}(?:(?:[,'’\s]\d{3})+|(?:,\d\d)+,\d{3})(?:\.\d*)?$/,
  ',': /^[1-9]\d{0,2}(?:[.'’\s]\d{3})+(?:,\d*)?$/,
};

const SIGN = '([-+−–]?)';
const CURRENCY = String.raw`([A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|%)?`;
// A point before capitals makes a ticker, such as 7203.T.
const DIGITS = String.raw`(\d+(?:[.,'’\s]\d+)*(?:\.(?![A-Z]+$))?|[.,]\d+)`;
const EXPONENT = String.raw`(?:(?:[eE]|[dD](?=[-+]))([-+−]?\d+))?`;
const SUFFIX = String.raw`((?:° |deg )?[\p{L}\p{Sc}%‰°℃℉][\p{L}%°/·²³]{0,11}(?:(?<=m)[23](?:/\p{L}+)?)?)?`;
const DECORATED = new RegExp(
  String.raw`^${SIGN}\s?${CURRENCY}\s*${SIGN}(\(?)${DIGITS}${EXPONENT}\s*${SUFFIX}([-)]?)$`,
  'u',
);

/** The value of a number without grouping or unit, or NaN. */
export function plainNumber(text: string, mark: DecimalMark): number {
  if (!PLAIN[mark].test(text)) return NaN;
  const value = Number(mark === '.' ? text : text.replace(',', '.'));
  return Number.isFinite(value) ? value : NaN;
}

export function splitNumber(cell: string): WrittenNumber | null {
  if (cell.length > LONGEST_NUMBER) return null;
  // Accountants write a negative amount in brackets, and some systems put the minus last.
  const bracketed = cell.startsWith('(');
  const match = DECORATED.exec(bracketed ? cell.slice(1) : cell);
  if (!match) return null;
  const [, lead, currency = '', sign, bracket, digits, exponent = '0', suffix = '', tail] = match;
  if ((bracketed || bracket !== '') !== (tail === ')')) return null;
  const signs = lead + sign + tail;
  if (signs.length > 1) return null;
  const negative = signs !== '' && signs !== '+';
  return { negative, digits, exponent: exponent.replace('−', '-'), currency, suffix };
}

/** NaN where the digits do not fit the mark. */
export function numberValue(number: WrittenNumber, mark: DecimalMark): number {
  let { digits } = number;
  if (GROUPED[mark].test(digits)) digits = digits.replace(mark === '.' ? /[^\d.]/g : /[^\d,]/g, '');
  const size = plainNumber(`${digits}e${number.exponent}`, mark);
  return number.negative ? -size : size;
}

export function otherMark(mark: DecimalMark): DecimalMark {
  return mark === '.' ? ',' : '.';
}

/** The mark that a number proves; `either` if it has two readings, and null if it says nothing. */
export function markShownBy(number: WrittenNumber): DecimalMark | 'either' | null {
  if (!/[.,]/.test(number.digits)) return null;
  const fitsPoint = !Number.isNaN(numberValue(number, '.'));
  const fitsComma = !Number.isNaN(numberValue(number, ','));
  if (fitsPoint === fitsComma) return fitsPoint ? 'either' : null;
  return fitsPoint ? '.' : ',';
}

/** The value of a cell, whatever unit surrounds it, or NaN. */
export function cellNumber(cell: string, mark: DecimalMark): number {
  const plain = plainNumber(cell, mark);
  if (!Number.isNaN(plain)) return plain;
  const number = splitNumber(cell);
  return number ? numberValue(number, mark) : NaN;
}
