import type { ImportSettings } from '../terms/settings';
import { COMMON_CHINESE, COMMON_KOREAN, COMMON_TRADITIONAL } from './common-characters';

export type Encoding = NonNullable<ImportSettings['encoding']>;

const NON_ASCII = /[^\0-\x7f]/g;

// A file's only letters are often a few names in its header, too few for letter statistics.
// So each code page is judged by how much of its reading looks like words of its own script.
const WESTERN_TEXT = /(?<![^ -~\s])([À-ÿŒœŠšŽž°µ²³€£¥±·–—‘’“”‰§©®º\xa0]{1,2})(?![^ -~\s])/g;
const KANA = /[ぁ-ヿ]/g;
const FULL_WIDTH = /(?<![a-z])[一-鿿]|[一-鿿](?![a-z])|[ぁ-ヿ、-〕！-～℃°]/g;

const HANGUL = /(?<![a-z])[가-힣]|[가-힣](?![a-z])|[℃°㎀-㏟]/g;
/** Words, and units such as кВт. Other scripts read as Cyrillic mix the cases at random. */
const CYRILLIC_WORDS =
  /(?<!\p{L})(?:[А-ЯЁІЇЄ]*[а-яёіїєґ]+|[А-ЯЁІЇЄ]+|[км][А-Я][а-я]*)(?!\p{L})|[°№]/gu;

function decode(bytes: Uint8Array, encoding: Encoding): string {
  // As a stream, a character that is cut off at the end is no error.
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}

function countMatches(text: string, pattern: RegExp): number {
  return text.match(pattern)?.join('').length ?? 0;
}

function share(text: string, pattern: RegExp): number {
  return text.includes('\ufffd') ? 0 : countMatches(text, pattern) / countMatches(text, NON_ASCII);
}

function shareOfPairs(bytes: Uint8Array, holds: (lead: number, trail: number) => boolean): number {
  let pairs = 0;
  let held = 0;
  for (let at = 0; at < bytes.length - 1; at++) {
    if (bytes[at] < 0x80) continue;
    pairs++;
    if (holds(bytes[at], bytes[++at])) held++;
  }
  return held / pairs;
}

/** Everyday Chinese has both bytes above 0xA0, where Japanese mostly leads with a lower one. */
function isEverydayChinese(lead: number, trail: number): boolean {
  return lead > 0xa0 && lead < 0xd8 && trail > 0xa0;
}

/** Two in five of everyday Big5's characters end in a byte that the other scripts seldom use. */
function isSurelyBig5(lead: number, trail: number): boolean {
  return lead > 0xa3 && lead < 0xc7 && trail < 0x7f;
}

/** The share of a text's script that is among the characters common in the names of columns. */
function shareOfCommon(text: string, common: string): number {
  const letters = [...new Set(text.match(NON_ASCII))];
  return letters.filter((letter) => common.includes(letter)).length / letters.length;
}

/**
 * Korean, Big5 and Russian bytes are often sound Chinese too. Each is believed as far as it has
 * more common characters than the Chinese reading has.
 */
function scoreLaterCodePages(bytes: Uint8Array, western: number): [Encoding, number][] {
  const inChinese = shareOfCommon(decode(bytes, 'gb18030'), COMMON_CHINESE);
  const score = (
    encoding: Encoding,
    script: RegExp,
    common: string,
    bonus = 0,
  ): [Encoding, number] => {
    const text = decode(bytes, encoding);
    const lead = shareOfCommon(text, common) - inChinese;
    // Read as Big5, °C is a character too.
    return [encoding, share(text, script) * (0.75 + 0.6 * lead + bonus) * (1 - western ** 2 / 2)];
  };
  const cyrillic = decode(bytes, 'windows-1251');
  const russian = /[а-я]{3}/i.test(cyrillic) ? share(cyrillic, CYRILLIC_WORDS) : 0;
  return [
    ['windows-1251', russian * (0.97 - inChinese / 2)],
    score('big5', FULL_WIDTH, COMMON_TRADITIONAL, Math.min(0.2, shareOfPairs(bytes, isSurelyBig5))),
    score('euc-kr', HANGUL, COMMON_KOREAN),
  ];
}

/** The likeliest code pages of bytes that are not UTF-8, best first. */
export function rankCodePages(bytes: Uint8Array, edition?: 1): Encoding[] {
  const western = share(decode(bytes, 'windows-1252'), WESTERN_TEXT);
  const japanese = decode(bytes, 'shift_jis');
  const chinese = share(decode(bytes, 'gb18030'), FULL_WIDTH);
  const scores: [Encoding, number][] = [
    ['windows-1252', 0.3 + 0.6 * western],
    ['gb18030', chinese * (0.5 + 0.5 * shareOfPairs(bytes, isEverydayChinese))],
    ['shift_jis', share(japanese, FULL_WIDTH) * (countMatches(japanese, KANA) > 0 ? 1 : 0.85)],
    ...(edition === 1 ? [] : scoreLaterCodePages(bytes, western)),
  ];
  return scores.sort((a, b) => b[1] - a[1]).map(([encoding]) => encoding);
}

/** Without a mark, UTF-16 shows in the zero byte beside every digit. */
function findUtf16(bytes: Uint8Array): Encoding | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 2048);
  const zeros = [0, 0];
  for (const [at, byte] of start.entries()) if (byte === 0) zeros[at % 2]++;
  if (Math.abs(zeros[0] - zeros[1]) <= start.length / 4) return null;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

export function isUtf8(bytes: Uint8Array): boolean {
  const text = decode(bytes, 'utf-8');
  if (!text.includes('\ufffd')) return true;
  // A few damaged characters among many sound ones do not make a code page.
  return countMatches(text, /\ufffd/g) < countMatches(text, NON_ASCII) / 5;
}

/** The likeliest encodings, best first. There is just one where the bytes leave no doubt. */
export function guessEncodings(opening: Uint8Array, edition?: 1): Encoding[] {
  const utf16 = findUtf16(opening);
  if (utf16) return [utf16];
  const marked = opening[0] === 0xef && opening[1] === 0xbb && opening[2] === 0xbf;
  return marked || isUtf8(opening) ? ['utf-8'] : rankCodePages(opening, edition);
}
