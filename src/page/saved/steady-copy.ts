import { InputError } from '../../core/base/errors';

const PIECE_BYTES = 2 ** 22;

const copies = new WeakMap<Blob, Promise<Blob>>();

async function copy(file: File): Promise<Blob> {
  const pieces: Blob[] = [];
  for (let at = 0; at < file.size; at += PIECE_BYTES) {
    const bytes = await file
      .slice(at, at + PIECE_BYTES)
      .arrayBuffer()
      .catch(() => {
        throw new InputError(
          `${file.name} has changed or moved on disk since it was opened. Open it again.`,
        );
      });
    pieces.push(new Blob([bytes]));
  }
  return new Blob(pieces);
}

/** A File only points at the disk, and fails once that changes. This copies its bytes, once. */
export function steadyCopy(blob: Blob): Promise<Blob> {
  if (!(blob instanceof File)) return Promise.resolve(blob);
  const made = copies.get(blob) ?? copy(blob);
  copies.set(blob, made);
  return made;
}
