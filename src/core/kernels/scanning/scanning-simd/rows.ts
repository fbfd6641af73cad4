import { scanDecimal } from './fields/decimal';
import { scanStamp } from './fields/stamp';

const LF: u32 = 0x0a;
const CR: u32 = 0x0d;
const FLOAT = 8;
/** In place of a column's decimal mark. */
const STAMP: u32 = 0;

let stop: usize = 0;

/** Where the first line starts that the last scan did not read. */
export function stoppedAt(): usize {
  return stop;
}

/**
 * Reads lines for as long as they are plain, and gives their number. `marks` has an entry for each
 * column. The columns go to `out`, `stride` bytes apart, and after them the offsets from UTC.
 */
export function scanRows(
  start: usize,
  end: usize,
  marks: usize,
  width: u32,
  separator: u32,
  out: usize,
  stride: usize,
): u32 {
  let rows: u32 = 0;
  for (stop = start; stop < end && rows * FLOAT < stride; rows++) {
    let at = stop;
    let cell = out + rows * FLOAT;
    const offset = cell + width * stride;
    store<f64>(offset, NaN);
    for (let column: u32 = 0; column < width; column++, cell += stride) {
      if (column > 0 && load<u8>(at++) != separator) return rows;
      const mark = load<u32>(marks + 4 * column);
      const next =
        mark == STAMP
          ? inline.always(scanStamp(at, cell, offset))
          : inline.always(scanDecimal(at, mark, cell));
      // Unless it is empty, a cell that cannot be read then lacks its separator.
      if (next == 0) store<f64>(cell, NaN);
      else at = next;
    }
    const lineEnd = <u32>load<u8>(at);
    if (at == stop || (lineEnd != LF && lineEnd != CR)) return rows;
    stop = at + 1 + <usize>(lineEnd == CR && load<u8>(at, 1) == LF);
  }
  return rows;
}
