import { lazy, type ReactElement } from 'react';
import { setState, useStore } from '../state/store';
import { Panel } from './Panel';

const ImportPanel = lazy(() => import('../import/ImportPanel'));

export function ImportPanelHost(): ReactElement | null {
  const file = useStore((state) => state.importing);
  if (!file) return null;
  return (
    <Panel
      key={file.name}
      title={`Import settings for ${file.name}`}
      className="sheet"
      onClose={() => setState({ importing: null })}
    >
      <ImportPanel source={file} />
    </Panel>
  );
}
