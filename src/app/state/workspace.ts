import { InputError } from '../../base/errors';
import { toFailure } from '../../engine/failure';
import { SAMPLES, type Sample } from '../../samples/samples';
import { setAnalysis } from './analysis';
import { failureMessage } from './file-notices';
import { changeFiles, read } from './file-tasks';
import { adopt } from './files';
import { say } from './messages';
import { getState, setState, type Analysis, type OpenFile, type WorkspaceFile } from './store';

export async function sampleFile({ id, file }: Sample): Promise<WorkspaceFile> {
  try {
    return { name: file.name, blob: new Blob([await file.text()]), settings: {}, sampleId: id };
  } catch {
    throw new InputError(
      `The sample ${file.name} did not load. Check the connection, and try again.`,
    );
  }
}

/**
 * Opens files together with an analysis of them, in place of the open files that `replaces` picks.
 * A file that cannot be read is reported, and replaces nothing.
 */
export function openWorkspace(
  load: () => Promise<{ files: readonly WorkspaceFile[]; analysis: Analysis }>,
  replaces: (open: OpenFile) => boolean,
): Promise<void> {
  const entered = getState().entries;
  return changeFiles(async () => {
    const { files, analysis } = await load();
    const outgoing = getState().files.filter(replaces);
    let hasOpened = files.length === 0;
    for (const source of files) {
      const leaving = getState().files.filter(
        (open) => outgoing.includes(open) || open.name === source.name,
      );
      try {
        adopt(await read(source, leaving), leaving);
        hasOpened = true;
      } catch (error) {
        say(`unread ${source.name}`, failureMessage(source, toFailure(error)));
      }
    }
    if (!hasOpened || getState().entries !== entered) return;
    setAnalysis(analysis);
    if (outgoing.length > 0) setState({ past: [], future: [] });
  });
}

/** A sample takes the place of another, and leaves the user's own files open. */
export function openSample(sample: Sample = SAMPLES[0]): Promise<void> {
  return openWorkspace(
    async () => ({
      files: [await sampleFile(sample)],
      analysis: { query: sample.query, view: {} },
    }),
    (open) => open.sampleId !== undefined,
  );
}
