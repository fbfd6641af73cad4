// A byte-order mark is trimmed with its cell; dropping it here would shift the offsets.
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** UTF-16 units that each byte of UTF-8 adds: none for a continuation, two for a large character. */
const UNITS = Uint8Array.from({ length: 256 }, (_, byte) =>
  byte >> 6 === 2 ? 0 : byte >= 0xf0 ? 2 : 1,
);

/** Gives parts of a block of UTF-8 as text. A block of plain numbers is never decoded. */
export class BlockText {
  /** Whether the text that was asked for has shown bytes that are not UTF-8. */
  isDamaged = false;
  private whole: string | null = null;
  // The same place in the bytes and in the text. Parts are asked for nearly in order.
  private byteAt = 0;
  private textAt = 0;

  constructor(readonly bytes: Uint8Array) {}

  slice(start: number, end: number): string {
    if (this.whole === null) {
      this.whole = decoder.decode(this.bytes);
      this.isDamaged = this.whole.includes('\ufffd');
    }
    if (this.whole.length === this.bytes.length) return this.whole.slice(start, end);
    if (this.isDamaged) return decoder.decode(this.bytes.subarray(start, end));
    return this.whole.slice(this.moveTo(start), this.moveTo(end));
  }

  private moveTo(target: number): number {
    const { bytes } = this;
    let { byteAt, textAt } = this;
    while (byteAt < target) textAt += UNITS[bytes[byteAt++]];
    while (byteAt > target) textAt -= UNITS[bytes[--byteAt]];
    this.byteAt = byteAt;
    this.textAt = textAt;
    return textAt;
  }
}
