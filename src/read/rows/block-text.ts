// A mark can only be at the start of a cell, where it is trimmed; it must not shift the offsets.
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

const SHORT_CELL = 12;

/** Gives parts of a block of UTF-8 as text. A block of plain numbers is never decoded. */
export class BlockText {
  private whole: string | null = null;

  constructor(readonly bytes: Uint8Array) {}

  /** Whether the text that was asked for has shown bytes that are not UTF-8. */
  get isDamaged(): boolean {
    return this.whole?.includes('\ufffd') ?? false;
  }

  slice(start: number, end: number): string {
    this.whole ??= decoder.decode(this.bytes);
    if (this.whole.length === this.bytes.length) return this.whole.slice(start, end);
    return (
      (end - start <= SHORT_CELL && this.shortText(start, end)) ||
      decoder.decode(this.bytes.subarray(start, end))
    );
  }

  /** Calling the decoder costs more than a few characters of one or two bytes do. */
  private shortText(start: number, end: number): string {
    let text = '';
    for (let at = start; at < end; at++) {
      const byte = this.bytes[at];
      if (byte < 0x80) text += String.fromCharCode(byte);
      else if (byte === 0xc2 && this.bytes[at + 1] >> 6 === 2)
        text += String.fromCharCode(this.bytes[++at]);
      else return '';
    }
    return text;
  }
}
