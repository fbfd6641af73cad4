import { useEffect, useState, type ReactElement } from 'react';
import { useArrivals } from '../../session/use-arrivals';
import { freeName } from '../../state/files';
import { useWorkbench } from '../../state/use-workbench';
import type { Workbench } from '../../state/workbench';
import { isTyping } from '../widgets/is-typing';

const PASTED = 'pasted.txt';

function carriesFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes('Files') ?? false;
}

function pastedFiles(workbench: Workbench, event: ClipboardEvent): File[] {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (isTyping(event)) return [];
  // A spreadsheet puts a picture of the cells on the clipboard too, so text comes first.
  if (/[\r\n]/.test(text.trim())) {
    const isTaken = workbench.state.files.some((file) => file.name === PASTED);
    return [new File([text], isTaken ? freeName(workbench, PASTED) : PASTED)];
  }
  return [...(event.clipboardData?.files ?? [])];
}

/** Takes files and folders that are dropped, or files that are pasted, anywhere on the page. */
export function DropTarget(): ReactElement | null {
  const workbench = useWorkbench();
  const arrivals = useArrivals();
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    function onDragOver(event: DragEvent): void {
      if (!carriesFiles(event)) return;
      event.preventDefault();
      setOver(true);
    }
    function onDrop(event: DragEvent): void {
      if (!carriesFiles(event)) return;
      event.preventDefault();
      setOver(false);
      // The entries can be had only during the event.
      const items = [...(event.dataTransfer?.items ?? [])];
      const entries = items.flatMap((item) => item.webkitGetAsEntry() ?? []);
      if (!entries.some(({ isDirectory }) => isDirectory)) {
        return arrivals.receive([...(event.dataTransfer?.files ?? [])]);
      }
      import('../import/folders')
        .then(async ({ filesInFolders }) =>
          arrivals.receive(await filesInFolders(workbench, entries)),
        )
        .catch((error: unknown) => workbench.report('folder', error));
    }
    addEventListener('dragover', onDragOver, { signal });
    addEventListener('dragleave', (event) => event.relatedTarget ?? setOver(false), { signal });
    addEventListener('drop', onDrop, { signal });
    addEventListener('paste', (event) => arrivals.receive(pastedFiles(workbench, event)), {
      signal,
    });
    return () => listening.abort();
  }, [workbench, arrivals]);
  return isOver ? <div className="drop-veil">Drop to open</div> : null;
}
