import { useEffect, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { Panel } from './Panel';

interface PanelButtonProps {
  readonly label: string;
  readonly className?: string;
  readonly panelClassName?: string;
  readonly disabled?: boolean;
  children(close: () => void): ReactNode;
}

/** A button that opens a panel. Pressing anywhere else, or moving the focus there, closes it. */
export function PanelButton(props: PanelButtonProps): ReactElement {
  const { label, className = 'quiet', panelClassName = 'menu', disabled, children } = props;
  const [isOpen, setOpen] = useState(false);
  const ref = useRef<HTMLDivElement>(null);
  const close = (): void => setOpen(false);

  useEffect(() => {
    if (!isOpen) return;
    const listening = new AbortController();
    function closeIfOutside({ target }: Event): void {
      if (target instanceof Node && !ref.current?.contains(target)) setOpen(false);
    }
    for (const type of ['pointerdown', 'focusin']) {
      addEventListener(type, closeIfOutside, { capture: true, signal: listening.signal });
    }
    return () => listening.abort();
  }, [isOpen]);

  return (
    <div ref={ref} className="panel-anchor">
      <button
        className={className}
        aria-haspopup="dialog"
        aria-expanded={isOpen}
        disabled={disabled}
        onClick={() => setOpen(!isOpen)}
      >
        {label}
      </button>
      {isOpen && (
        <Panel title={label} className={panelClassName} onClose={close}>
          {children(close)}
        </Panel>
      )}
    </div>
  );
}
