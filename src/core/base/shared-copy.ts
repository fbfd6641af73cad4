import { remembered } from './remembered';

/** A longer series is not worth twice its memory. */
const MOST_SHARED = 2 ** 23;

const copies = new WeakMap<Float64Array, Float64Array>();

/** Node can share memory, and so can a page whose server isolates it. Nothing depends on that. */
export function canShare(values: Float64Array): boolean {
  return typeof SharedArrayBuffer !== 'undefined' && values.length <= MOST_SHARED;
}

/** Values that never change, in memory that all threads see. Sending it costs nothing. */
export function sharedCopyOf(values: Float64Array): Float64Array {
  return remembered(copies, values, () => {
    const copy = new Float64Array(new SharedArrayBuffer(values.byteLength));
    copy.set(values);
    return copy;
  });
}
