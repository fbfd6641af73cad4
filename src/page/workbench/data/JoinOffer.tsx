import type { ReactElement } from 'react';
import { seriesRead } from '../../../core/functions/draft';
import { firstDraft } from '../../presets/suggest';
import { setDraft } from '../../state/analysis';
import { useWorkbench, useWorkbenchState } from '../../state/use-workbench';

/** Shown while the analysis is of a part of a split log, and not of the whole. */
export function JoinOffer(): ReactElement | null {
  const workbench = useWorkbench();
  const joined = useWorkbenchState(({ catalog, draft }) => {
    const read = new Set(draft ? seriesRead(draft).map(({ table }) => table) : []);
    return catalog.find(({ parts }) => parts?.some((part) => read.has(part)));
  });
  if (!joined) return null;
  return (
    <p className="message message-notice">
      {joined.parts?.length} tables have the same columns, and follow each other in time.{' '}
      <button
        className="link"
        onClick={() => setDraft(workbench, firstDraft(workbench.state.catalog, [joined]))}
      >
        Join them
      </button>
    </p>
  );
}
