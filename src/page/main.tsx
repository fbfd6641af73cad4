import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { keepOffline } from './offline/register';
import { DATABASE_NAME, mayExist } from './saved/store/database-name';
import { BROWSER_ADDRESS } from './session/address';
import { Arrivals } from './session/arrivals';
import { Workbench } from './state/workbench';
import { preloadView } from './views/views';
import { App } from './workbench/App';
import { connect } from './worker/connection';

const workbench = new Workbench(connect);
const arrivals = new Arrivals(workbench, {
  address: BROWSER_ADDRESS,
  mayHaveRecords: () => mayExist(DATABASE_NAME),
  loadStorage: async () => (await import('./saved/store/tab-storage')).browserStorage(),
});

// The charts' code loads while their result is computed. A first visit shows a search.
preloadView('top_k_dtw_sliding_window');
workbench.store.subscribe(({ plan }) => plan && preloadView(plan.functionName));

keepOffline(workbench);
arrivals.start();
createRoot(document.getElementById('root') ?? document.body).render(
  <StrictMode>
    <App workbench={workbench} arrivals={arrivals} />
  </StrictMode>,
);
