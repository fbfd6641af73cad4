import { X } from 'lucide-react';
import { Suspense, useEffect, useRef, type ReactElement, type ReactNode } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { IconButton } from '../../views/parts/IconButton';

interface PanelProps {
  readonly title: string;
  readonly className?: string;
  readonly children: ReactNode;
  onClose(): void;
}

/** A dialog that is not modal, so the rest of the workbench stays within reach. */
export function Panel({ title, className = '', children, onClose }: PanelProps): ReactElement {
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const opener = document.activeElement;
    ref.current?.focus();
    return () => {
      const hasLostFocus = document.activeElement === document.body;
      if (hasLostFocus && opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  const failure = <p role="alert">This part did not load. Check the connection, and reload.</p>;
  return (
    <div
      ref={ref}
      className={`panel ${className}`}
      role="dialog"
      aria-label={title}
      tabIndex={-1}
      onKeyDown={(event) => event.key === 'Escape' && onClose()}
    >
      <div className="panel-title">
        <h2 className="ellipsis">{title}</h2>
        <IconButton label="Close" icon={X} onClick={onClose} />
      </div>
      <ErrorBoundary fallback={failure}>
        <Suspense fallback={<p className="muted">Loading…</p>}>{children}</Suspense>
      </ErrorBoundary>
    </div>
  );
}
