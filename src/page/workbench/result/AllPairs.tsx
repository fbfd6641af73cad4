import { lazy, Suspense, useMemo, type ReactElement } from 'react';
import type { FunctionDefinition } from '../../../core/functions/common/definition';
import { pairsDraft } from '../../presets/pairs-candidates';
import { withSuggestions } from '../../presets/suggest';
import { toPlan } from '../../../core/functions/to-plan';
import { setDraft, setView } from '../state/analysis';
import { useStore } from '../state/store';

const PairsView = lazy(() => import('../../views/pairs-tab/View'));

export function AllPairs(): ReactElement {
  const catalog = useStore((state) => state.catalog);
  const draft = useStore((state) => state.draft);
  const measure = useStore((state) => state.view.pairs) ?? 'correlation';
  const all = useMemo(() => pairsDraft(catalog, draft), [catalog, draft]);
  const plan = useMemo(() => all && toPlan(all.draft), [all]);
  if (!all || !plan) return <p className="empty-note">All pairs takes three or more series.</p>;

  function open(definition: FunctionDefinition, first: number, second: number): void {
    if (!all) return;
    const inputs = [all.draft.inputs[first], all.draft.inputs[second]];
    setDraft(withSuggestions({ ...all.draft, definition, inputs }, all.draft.settings));
    setView({ pairs: undefined });
  }

  return (
    <Suspense>
      <PairsView
        plan={plan}
        leftOut={all.leftOut}
        measure={measure}
        onMeasure={(pairs) => setView({ pairs })}
        onOpen={open}
      />
    </Suspense>
  );
}
