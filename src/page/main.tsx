import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './workbench/App';
import { start } from './workbench/start';
import { firstChart } from './offline/first-chart';
import { keepOffline } from './offline/register';

keepOffline(firstChart());
start();
createRoot(document.getElementById('root') ?? document.body).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
