import { lazy, type ReactElement } from 'react';
import { FunctionTabs } from './FunctionTabs';
import { PanelButton } from './panels/PanelButton';
import { SampleList } from './panels/SampleList';
import { ShareButton } from './sharing/ShareButton';
import { UndoButtons } from './UndoButtons';

const Help = lazy(() => import('./panels/Help'));
const ExportPanel = lazy(() => import('./sharing/ExportPanel'));
const SavedList = lazy(() => import('./sharing/SavedList'));

export function Header(): ReactElement {
  return (
    <header className="header">
      <h1 className="brand">
        <img src={`${import.meta.env.BASE_URL}icon.svg`} alt="" width={22} height={22} />
        Warpline
      </h1>
      <FunctionTabs />
      <div className="header-actions">
        <UndoButtons />
        <PanelButton label="Samples">{(close) => <SampleList onChosen={close} />}</PanelButton>
        <ShareButton />
        <PanelButton label="Export">{() => <ExportPanel />}</PanelButton>
        <PanelButton label="Help">
          {() => (
            <>
              <Help />
              <SavedList />
            </>
          )}
        </PanelButton>
      </div>
    </header>
  );
}
