import { LIMITS } from '../../core/base/limits';
import { steadyCopy } from '../saved/steady-copy';
import type { WorkspaceFile } from '../state/state';
import type { Workbench } from '../state/workbench';

/** The only time that a file is read from disk. One that cannot be is reported, and gives nothing. */
export function copyFromDisk(workbench: Workbench, file: File): Promise<WorkspaceFile[]> {
  const { name } = file;
  return workbench.longTasks.run(`Reading ${name}`, async (options) => {
    try {
      // The reader refuses a file that is too large, without reading it.
      const blob = file.size > LIMITS.fileBytes ? file : await steadyCopy(file, options);
      return [{ name, blob, settings: {} }];
    } catch {
      const text = `${name} could not be read: it is a folder, or it changed or moved just now. Open it again.`;
      workbench.say(
        `unread ${name}`,
        options.signal.aborted
          ? { kind: 'notice', text: `Reading ${name} was cancelled.` }
          : { kind: 'error', text },
      );
      return [];
    }
  });
}
