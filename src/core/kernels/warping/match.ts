/** A stretch of a series, by index. Both ends are included. */
export interface Span {
  start: number;
  end: number;
}

export interface Match extends Span {
  distance: number;
}
