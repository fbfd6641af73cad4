import { lazy, useState, type ReactElement } from 'react';
import { PanelButton } from '../panels/PanelButton';

const SharePanel = lazy(() => import('./SharePanel'));

/** Every press makes and copies a link, so a press never closes the panel as it does the others. */
export function ShareButton(): ReactElement {
  const [presses, setPresses] = useState(0);
  function pressAgain(event: React.MouseEvent): void {
    if (!(event.target instanceof Element) || event.target.ariaExpanded !== 'true') return;
    event.stopPropagation();
    setPresses(presses + 1);
  }
  return (
    <div style={{ display: 'contents' }} onClickCapture={pressAgain}>
      <PanelButton label="Share">
        {(close) => <SharePanel key={presses} onOutdated={close} />}
      </PanelButton>
    </div>
  );
}
