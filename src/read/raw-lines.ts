import type { NamedBlob } from './read-file';
import type { ImportSettings } from './settings';

/** The first lines of a file, for the import panel. */
export async function rawLines(file: NamedBlob, settings: ImportSettings): Promise<string[]> {
  const text = new TextDecoder(settings.encoding).decode(
    await file.blob.slice(0, 65536).arrayBuffer(),
  );
  return text.split(/\r\n|\r|\n/, 40).map((line) => line.slice(0, 400));
}
