import { group, rollup } from 'd3-array';
import { shorten } from '../../core/base/format';

/** A word, a number or a unit in brackets, with the signs that follow it. */
const PIECE = /([[(][^\])]*[\])]|[\p{L}\p{M}]+|\p{N}+|[^])[^\p{L}\p{N}[(]*/gu;

function written(pieces: readonly (string | null)[]): string {
  return pieces.map((piece, at) => piece ?? (pieces[at - 1] === null ? '' : '…')).join('');
}

/** Cuts long names where they are most like the others, so that what tells them apart stays. */
export function shortNames(names: readonly string[], length: number): string[] {
  const split = names.map((name) => name.match(PIECE) ?? []);
  const counts = rollup(
    split.flatMap((pieces) => [...new Set(pieces)]),
    (alike) => alike.length,
    String,
  );
  const commonness = (piece: string): number => counts.get(piece) ?? 0;
  const short = split.map((pieces) => {
    const kept: (string | null)[] = [...pieces];
    const commonestFirst = [...pieces.keys()].sort(
      (a, b) => commonness(pieces[b]) - commonness(pieces[a]),
    );
    for (const at of commonestFirst.slice(0, -1)) {
      if (written(kept).length <= length || commonness(pieces[at]) === 1) break;
      kept[at] = null;
    }
    return shorten(written(kept), length);
  });
  // Names made only of common pieces may now be alike. Those show where they first differ.
  const alike = group(short.keys(), (index) => short[index]);
  return short.map((text, index) => {
    const other = alike.get(text)?.find((each) => each !== index);
    if (other === undefined) return text;
    const twin = names[other];
    const name = names[index];
    const differsAt = name.split('').findIndex((letter, at) => letter !== twin[at]);
    const start = Math.max(0, Math.min(differsAt - (length >> 2), name.length - length + 1));
    return shorten((start > 0 ? '…' : '') + name.slice(start), length);
  });
}
