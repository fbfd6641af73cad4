import { useState, type ReactElement } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { ChartGroup, ChartGroupContext } from '../charts/chart-group';
import type { Arrivals } from '../session/arrivals';
import { ArrivalsContext } from '../session/use-arrivals';
import { WorkbenchContext } from '../state/use-workbench';
import type { Workbench } from '../state/workbench';
import { EngineContext } from '../worker/use-engine';
import { Controls } from './controls/Controls';
import { DataPanel } from './data/DataPanel';
import { DropTarget } from './data/DropTarget';
import { Header } from './Header';
import { ImportPanelHost } from './panels/ImportPanelHost';
import { QueryBar } from './QueryBar';
import { ResultRegion } from './result/ResultRegion';
import './styles/index.css';

function PageFailure({ resetErrorBoundary }: { resetErrorBoundary(): void }): ReactElement {
  return (
    <div className="empty-state" role="alert">
      <p>The page hit a fault of its own. Your files and query are kept.</p>
      <button onClick={resetErrorBoundary}>Show it again</button>
    </div>
  );
}

function Page(): ReactElement {
  return (
    <ErrorBoundary FallbackComponent={PageFailure}>
      <div className="app">
        <Header />
        <DataPanel />
        <main className="workbench">
          <ResultRegion />
          <Controls />
          <QueryBar />
          <ImportPanelHost />
        </main>
        <DropTarget />
      </div>
    </ErrorBoundary>
  );
}

export function App({
  workbench,
  arrivals,
}: {
  workbench: Workbench;
  arrivals: Arrivals;
}): ReactElement {
  const [charts] = useState(() => new ChartGroup());
  return (
    <WorkbenchContext value={workbench}>
      <ArrivalsContext value={arrivals}>
        <EngineContext value={workbench.engine}>
          <ChartGroupContext value={charts}>
            <Page />
          </ChartGroupContext>
        </EngineContext>
      </ArrivalsContext>
    </WorkbenchContext>
  );
}
