const MISSING_MARKS = new Set(
  'null nan -nan na n/a #n/a #na n.a. <na> nat none nil - -- --- – — . .. ? mm unavailable unknown undefined \\n'.split(
    ' ',
  ),
);
const BOOLEANS = new Map([
  ...['true', 'on', 'yes', 'wahr', 'vrai'].map((word) => [word, 1] as const),
  ...['false', 'off', 'no', 'falsch', 'faux'].map((word) => [word, 0] as const),
]);

// Spaces, zero bytes, end-of-file marks and invisible characters.
const PADDING = /[\s\0\x1a\u200b\u200e\u200f]/; // eslint-disable-line no-control-regex
/** The ways that spreadsheets force a cell to be text. */
const FORCED_TEXT = /^(?:="(.*)"|'(.*)'|'([-+]?\d.*))$/;

const FULL_WIDTH_NUMBER = /^[-+－＋]?[０-９]/;

function isOrdinaryEdge(code: number): boolean {
  return code > 0x27 && code < 0x7f && code !== 0x3d;
}

function withoutPadding(cell: string): string {
  const text = cell.trim();
  let start = 0;
  let end = text.length;
  while (start < end && PADDING.test(text[start])) start++;
  while (end > start && PADDING.test(text[end - 1])) end--;
  return text.slice(start, end);
}

/** A cell without the padding around it. */
export function cleanCell(cell: string): string {
  if (isOrdinaryEdge(cell.charCodeAt(0)) && isOrdinaryEdge(cell.charCodeAt(cell.length - 1))) {
    return cell;
  }
  const text = withoutPadding(cell).replace(FORCED_TEXT, '$1$2$3');
  return FULL_WIDTH_NUMBER.test(text) ? text.normalize('NFKC') : text;
}

export function isMissingMark(lowerCase: string): boolean {
  return MISSING_MARKS.has(lowerCase);
}

export function booleanValue(lowerCase: string): number | undefined {
  return BOOLEANS.get(lowerCase);
}

/** A copy that does not keep alive the large text that a string was cut from. */
export function detached(text: string): string {
  return ` ${text}`.slice(1);
}
