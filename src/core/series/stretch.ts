/** The same curve in `length` points, by straight lines between the given ones. */
export function stretchedTo(values: Float64Array, length: number): Float64Array {
  if (values.length === length) return values;
  return new Float64Array(length).map((_, index) => {
    const place = (index * (values.length - 1)) / (length - 1);
    const before = values[Math.floor(place)];
    return before + (place % 1) * (values[Math.ceil(place)] - before);
  });
}
