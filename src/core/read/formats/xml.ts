import { damagedZip, unzip, type ZipEntry } from './zip';

// A worker has no DOMParser, and a sheet is too large for a tree. Entities are never expanded.

/** Names come without their namespace prefix. `text` is what stood before the closing tag. */
export interface XmlListener {
  open?(name: string, attributes: string): void;
  close?(name: string, text: string): void;
}

const TAG =
  /<(\/?)(?:\w{1,32}:)?([\w.-]{1,64})(?![\w.:-])([^>"']*(?:(?:"[^"]*"|'[^']*')[^>"']*)*)>/y;
const OTHER_MARKUP = /<!\[CDATA\[(.*?)\]\]>|<!--.*?-->|<\?.*?\?>/sy;
const ESCAPE = /&(?:#x([\da-f]{1,6})|#(\d{1,7})|(\w+));|_x([\da-f]{4})_/gi;
const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
/** Far more than a cell can hold. */
const LONGEST_TOKEN = 2 ** 20;

export function unescaped(text: string): string {
  if (!text.includes('&') && !text.includes('_x')) return text;
  return text.replace(
    ESCAPE,
    (whole, hex?: string, decimal?: string, name?: string, unit?: string) => {
      if (name !== undefined) return ENTITIES.get(name) ?? whole;
      const code = decimal === undefined ? parseInt(hex ?? unit ?? '', 16) : Number(decimal);
      return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
    },
  );
}

/** Returns a function that finds one attribute, under any prefix. It gives '' for none. */
export function attributeReader(name: string): (attributes: string) => string {
  const pattern = new RegExp(`[\\s:]${name}\\s*=\\s*(["'])(.*?)\\1`, 's');
  return (attributes) => unescaped(pattern.exec(attributes)?.[2] ?? '');
}

/** Reports the whole tags, and returns the rest, which the next chunk will complete. */
function scan(xml: string, listener: XmlListener): string {
  let done = 0;
  let text = '';
  for (let from = 0, at = xml.indexOf('<'); at >= 0; at = xml.indexOf('<', from)) {
    text += xml.slice(from, at);
    TAG.lastIndex = OTHER_MARKUP.lastIndex = at;
    const tag = TAG.exec(xml);
    if (!tag) {
      const other = OTHER_MARKUP.exec(xml);
      if (!other) break;
      text += (other[1] ?? '').replaceAll('&', '&amp;');
      from = OTHER_MARKUP.lastIndex;
      continue;
    }
    done = from = TAG.lastIndex;
    if (tag[1] === '') listener.open?.(tag[2], tag[3]);
    if (tag[1] !== '') listener.close?.(tag[2], text);
    else if (tag[3].endsWith('/')) listener.close?.(tag[2], '');
    text = '';
  }
  return xml.slice(done);
}

export async function readXml(
  entry: ZipEntry,
  listener: XmlListener,
  pace: (fraction: number) => Promise<void>,
): Promise<void> {
  const decoder = new TextDecoder();
  let rest = '';
  for await (const { bytes, fraction } of unzip(entry)) {
    rest = scan(rest + decoder.decode(bytes, { stream: true }), listener);
    if (rest.length > LONGEST_TOKEN) throw damagedZip();
    await pace(fraction);
  }
  if (rest.includes('<') && !rest.trimEnd().endsWith('-->')) throw damagedZip();
}
