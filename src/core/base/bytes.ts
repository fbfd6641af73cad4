/** The little of a Blob that reading needs, so that Node can read from disk without a copy. */
export interface Bytes {
  readonly size: number;
  slice(start: number, end: number): Bytes;
  /** May fill `spare` instead of a new buffer, if that has the right size. */
  arrayBuffer(spare?: ArrayBuffer): Promise<ArrayBuffer>;
}
