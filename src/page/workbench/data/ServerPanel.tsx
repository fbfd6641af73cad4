import { lazy, Suspense, type ReactElement } from 'react';
import { hasBridge } from '../../worker/connection';

const ServerList = lazy(() => import('./ServerList'));

/** Nothing, and no download, unless the page was opened by `warpline --iotdb`. */
export function ServerPanel(): ReactElement {
  return <Suspense>{hasBridge() && <ServerList />}</Suspense>;
}
