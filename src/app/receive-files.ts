import { openFiles } from './state/files';

/** Where files arrive, whether by the picker, a drop or a paste. */
export function receiveFiles(files: readonly File[]): void {
  if (files.length > 0) void openFiles(files.map((file) => ({ name: file.name, blob: file })));
}
