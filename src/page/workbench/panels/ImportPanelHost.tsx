import { lazy, type ReactElement } from 'react';
import { useWorkbench, useWorkbenchState } from '../../state/use-workbench';
import { Panel } from './Panel';

const ImportPanel = lazy(() => import('../import/ImportPanel'));

export function ImportPanelHost(): ReactElement | null {
  const workbench = useWorkbench();
  const file = useWorkbenchState((state) => state.importing);
  if (!file) return null;
  return (
    <Panel
      key={file.name}
      title={`Import settings for ${file.name}`}
      className="sheet"
      onClose={() => workbench.set({ importing: null })}
    >
      <ImportPanel source={file} />
    </Panel>
  );
}
