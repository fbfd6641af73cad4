import { useEffect, useState, type ReactElement } from 'react';
import { isTyping } from '../is-typing';
import { receiveFiles } from '../receive-files';
import { freeName } from '../state/files';
import { getState } from '../state/store';

const PASTED = 'pasted.txt';

function carriesFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes('Files') ?? false;
}

function onPaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (isTyping(event)) return;
  // A spreadsheet puts a picture of the cells on the clipboard too, so text comes first.
  if (/[\r\n]/.test(text.trim())) {
    const isTaken = getState().files.some((file) => file.name === PASTED);
    receiveFiles([new File([text], isTaken ? freeName(PASTED) : PASTED)]);
  } else {
    receiveFiles([...(event.clipboardData?.files ?? [])]);
  }
}

/** Takes files that are dropped or pasted anywhere on the page. */
export function DropTarget(): ReactElement | null {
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
      receiveFiles([...(event.dataTransfer?.files ?? [])]);
    }
    addEventListener('dragover', onDragOver, { signal });
    addEventListener('dragleave', (event) => event.relatedTarget ?? setOver(false), { signal });
    addEventListener('drop', onDrop, { signal });
    addEventListener('paste', onPaste, { signal });
    return () => listening.abort();
  }, []);
  return isOver ? <div className="drop-veil">Drop to open</div> : null;
}
