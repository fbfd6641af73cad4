import { Download } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { toFailure } from '../../../core/engine/failure';
import { fileStem } from '../../../core/query/catalog';
import { writeProject } from '../../saved/project-file';
import { PROJECT_EXTENSION } from '../../saved/project-mark';
import type { Snapshot } from '../../saved/snapshot';
import { useWorkbench } from '../../state/use-workbench';
import { saveFile } from '../widgets/save-file';

/** The file is still saved if the panel closes meanwhile. */
export function ProjectFile({ snapshot }: { snapshot: Snapshot }): ReactElement {
  const workbench = useWorkbench();
  const [progress, setProgress] = useState<number | null>(null);

  async function save(): Promise<void> {
    if (progress !== null) return;
    setProgress(0);
    workbench.say('project');
    try {
      const onProgress = (fraction: number): void => setProgress(Math.floor(fraction * 100));
      const project = await writeProject(snapshot, { onProgress });
      saveFile(fileStem(snapshot.files[0]?.name ?? 'analysis') + PROJECT_EXTENSION, project);
    } catch (error) {
      const text = `No project file was saved. ${toFailure(error).message}`;
      workbench.say('project', { kind: 'error', text });
    }
    setProgress(null);
  }

  return (
    <section className="share-section" aria-label="Project file">
      <h3>Project file</h3>
      <p className="muted">
        The data, its import settings and this analysis in one file. Drop it on Warpline to open it.
      </p>
      <div className="button-row">
        <button onClick={() => void save()}>
          <Download size={13} aria-hidden />
          Save project file
        </button>
        {progress !== null && <progress aria-label="Packing" max={100} value={progress} />}
      </div>
    </section>
  );
}
