import { bisectRight, sum } from 'd3-array';
import type { Points, Table } from './table';

function concatenate(pieces: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(sum(pieces, (piece) => piece.length));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** Tables with the same series, earliest first, as one. Where two overlap, the earlier counts. */
export function joinTables(name: string, parts: readonly Table[]): Table {
  const sharedRows: { readonly pieces: readonly Points[]; readonly times: Float64Array }[] = [];

  function join(found: readonly (Points | undefined)[]): Points {
    const pieces = found.filter((piece) => piece !== undefined);
    let end = -Infinity;
    const starts = pieces.map(({ times }) => {
      const start = bisectRight(times, end);
      end = Math.max(end, times.at(-1) ?? end);
      return start;
    });
    const joined = (column: keyof Points): Float64Array =>
      concatenate(pieces.map((piece, at) => piece[column].subarray(starts[at])));
    const alike = sharedRows.find((other) =>
      pieces.every(({ times }, at) => times === other.pieces[at]?.times),
    );
    const times = alike?.times ?? joined('times');
    if (!alike) sharedRows.push({ pieces, times });
    return { times, values: joined('values') };
  }

  const series = parts[0].series.map((first) => ({
    ...first,
    ...join(parts.map((part) => part.series.find((each) => each.name === first.name))),
  }));
  const states = parts[0].states?.map((first) => {
    const pieces = parts.flatMap(
      (part) => part.states?.filter((each) => each.name === first.name) ?? [],
    );
    const labels = [...new Set(pieces.flatMap((piece) => piece.labels))];
    const recoded = pieces.map((piece) => {
      const codes = piece.labels.map((label) => labels.indexOf(label));
      return { times: piece.times, values: piece.values.map((code) => codes[code] ?? NaN) };
    });
    return { name: first.name, labels, ...join(recoded) };
  });
  return { name, axis: parts[0].axis, rows: sum(parts, (part) => part.rows), series, states };
}
