import type { ReactElement } from 'react';
import { axisOf, type Draft } from '../../../core/functions/draft';
import { resolveCondition } from '../../../core/query/condition';
import { viewActions } from '../../state/edits';
import { useWorkbench } from '../../state/use-workbench';
import { IntervalFields } from './IntervalFields';

export function TimeRange({ draft }: { draft: Draft }): ReactElement {
  const workbench = useWorkbench();
  const axis = axisOf(draft);
  return (
    <div className="input-control time-range">
      <span className="label">Time range</span>
      <IntervalFields
        label="Time range"
        isOpenEnded
        axis={axis}
        interval={resolveCondition(axis, draft.where)}
        onChange={viewActions(workbench).restrictTo}
      />
    </div>
  );
}
