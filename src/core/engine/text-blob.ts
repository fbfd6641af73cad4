import type { Work } from '../base/work';

const PIECE_CHARACTERS = 2 ** 17;

/** Writes a text piece by piece, since a whole result can be longer than a string may be. */
export function* textBlob(
  type: string,
  lineCount: number,
  lineAt: (index: number) => string,
): Work<Blob> {
  const encoder = new TextEncoder();
  const pieces: BlobPart[] = [];
  let text = '';
  for (let index = 0; index < lineCount; index++) {
    text += `${lineAt(index)}\n`;
    if (text.length < PIECE_CHARACTERS) continue;
    pieces.push(encoder.encode(text));
    text = '';
    yield index / lineCount;
  }
  return new Blob([...pieces, text], { type: `${type};charset=utf-8` });
}
