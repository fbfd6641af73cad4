import { InputError } from '../../../core/base/errors';
import { toFailure } from '../../../core/engine/failure';
import { SAMPLES, type Sample } from '../../samples/samples';
import { setAnalysis } from './analysis';
import { failureMessage } from './file-notices';
import { changeFiles, read, setFiles } from './file-tasks';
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

export interface Workspace {
  readonly files: readonly WorkspaceFile[];
  readonly analysis: Analysis;
}

/**
 * Opens files together with an analysis of them, in place of the open files that `replaces` picks,
 * and tells how many were read. A file that cannot be read is reported, and replaces nothing. Call
 * it within `changeFiles`. A query that was typed since `entries` were counted wins.
 */
export async function placeWorkspace(
  { files, analysis }: Workspace,
  replaces: (open: OpenFile) => boolean,
  entries: number,
): Promise<number> {
  const outgoing = getState().files.filter(replaces);
  let opened = 0;
  if (files.length === 0) setFiles(getState().files.filter((open) => !replaces(open)));
  for (const source of files) {
    const leaving = getState().files.filter(
      (open) => outgoing.includes(open) || open.name === source.name,
    );
    try {
      adopt(await read(source, leaving), leaving);
      opened++;
    } catch (error) {
      say(`unread ${source.name}`, failureMessage(source, toFailure(error)));
    }
  }
  const hasFailed = opened === 0 && files.length > 0;
  if (hasFailed || getState().entries !== entries) return opened;
  setAnalysis(analysis);
  if (outgoing.length > 0) setState({ past: [], future: [] });
  return opened;
}

/** Without a sample, the one that a first visit shows. */
export async function sampleWorkspace(sample: Sample = SAMPLES[0]): Promise<Workspace> {
  return { files: [await sampleFile(sample)], analysis: { query: sample.query, view: {} } };
}

/** A sample takes the place of another, and leaves the user's own files open. */
export function openSample(sample: Sample): Promise<void> {
  const { entries } = getState();
  return changeFiles(async () => {
    const isSample = (open: OpenFile): boolean => open.sampleId !== undefined;
    await placeWorkspace(await sampleWorkspace(sample), isSample, entries);
  });
}
