import { lazy, useState, type ReactElement } from 'react';
import { useWorkbench } from '../../state/use-workbench';
import { PanelButton } from '../panels/PanelButton';
import { startSharing, type Sharing } from './sharing';

const SharePanel = lazy(() => import('./SharePanel'));

/** Every press makes and copies a link, so a press never closes the panel as it does the others. */
export function ShareButton(): ReactElement {
  const workbench = useWorkbench();
  const [sharing, setSharing] = useState<Sharing | null>(null);
  const share = (carriesData: boolean): void => setSharing(startSharing(workbench, carriesData));
  function onPress(event: React.MouseEvent): void {
    const isOpen = event.target instanceof Element && event.target.getAttribute('aria-expanded');
    if (isOpen === 'false') share(true);
    if (isOpen !== 'true') return;
    event.stopPropagation();
    share(sharing?.carriesData ?? true);
  }
  return (
    <div style={{ display: 'contents' }} onClickCapture={onPress}>
      <PanelButton label="Share">
        {(close) => sharing && <SharePanel sharing={sharing} onShare={share} onOutdated={close} />}
      </PanelButton>
    </div>
  );
}
