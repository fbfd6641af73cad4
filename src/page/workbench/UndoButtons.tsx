import { Redo2, Undo2 } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import { IconButton } from '../views/parts/IconButton';
import { undo, redo } from '../state/undo';
import { useWorkbench, useWorkbenchState } from '../state/use-workbench';
import type { Workbench } from '../state/workbench';
import { isTyping } from './widgets/is-typing';

function undoByKey(workbench: Workbench, event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  // A text field has an undo of its own.
  if (!(event.ctrlKey || event.metaKey) || isTyping(event) || (key !== 'z' && key !== 'y')) return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) redo(workbench);
  else undo(workbench);
}

export function UndoButtons(): ReactElement {
  const workbench = useWorkbench();
  const canUndo = useWorkbenchState((state) => state.past.length > 0);
  const canRedo = useWorkbenchState((state) => state.future.length > 0);
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => undoByKey(workbench, event);
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [workbench]);
  return (
    <>
      <IconButton label="Undo" icon={Undo2} disabled={!canUndo} onClick={() => undo(workbench)} />
      <IconButton label="Redo" icon={Redo2} disabled={!canRedo} onClick={() => redo(workbench)} />
    </>
  );
}
