/** Fonts that a report's reader has. The page's own would be missing outside the page. */
export const REPORT_FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif";

export interface TextStyle {
  readonly size: number;
  readonly color: string;
  readonly isBold?: boolean;
}

/** A text's width in pixels. */
export type Measure = (text: string, style: TextStyle) => number;

/** Characters that XML cannot hold, even escaped. */
const ILLEGAL = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

export function legalXml(text: string): string {
  return text.replace(ILLEGAL, '\uFFFD');
}

export function escapeXml(text: string): string {
  return legalXml(text).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

export function textElement(x: number, y: number, text: string, style: TextStyle): string {
  const weight = style.isBold ? ' font-weight="bold"' : '';
  const look = `font-size="${style.size}" fill="${style.color}"${weight}`;
  return `<text x="${Math.round(x)}" y="${y}" ${look}>${escapeXml(text)}</text>`;
}

/** Breaks at spaces, and within a word only where it is wider than a line. The rest is elided. */
export function wrap(text: string, fits: (line: string) => boolean, mostLines: number): string[] {
  const lines: string[] = [];
  let line = '';
  for (const character of text.replace(/\s+/g, ' ').trim()) {
    if (character === ' ' || fits(`${line}${character}…`)) {
      line += character;
      continue;
    }
    if (lines.length === mostLines - 1) return [...lines, `${line.trimEnd()}…`];
    const cut = line.lastIndexOf(' ') + 1 || line.length;
    lines.push(line.slice(0, cut).trimEnd());
    line = line.slice(cut) + character;
  }
  return [...lines, line];
}
