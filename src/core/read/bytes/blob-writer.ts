/** Output leaves the heap in parts of this size. */
const PART_BYTES = 2 ** 21;

/** Gathers many small pieces into one blob. */
export class BlobWriter {
  /** In bytes or, for text, in characters. */
  size = 0;
  private readonly parts: Blob[] = [];
  private pieces: BlobPart[] = [];
  private sizeInParts = 0;

  add(piece: Uint8Array<ArrayBuffer> | string): void {
    this.pieces.push(piece);
    this.size += piece.length;
    if (this.size - this.sizeInParts < PART_BYTES) return;
    this.parts.push(new Blob(this.pieces));
    this.pieces = [];
    this.sizeInParts = this.size;
  }

  toBlob(): Blob {
    return new Blob([...this.parts, ...this.pieces]);
  }
}
