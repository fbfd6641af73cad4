import type { ReactElement } from 'react';
import { TABS, tabOf } from '../presets/tabs';
import { chooseTab } from '../state/edits';
import { useWorkbench, useWorkbenchState } from '../state/use-workbench';

export function FunctionTabs(): ReactElement {
  const workbench = useWorkbench();
  const chosen = useWorkbenchState((state) => state.draft && tabOf(state.draft.definition));
  const hasData = useWorkbenchState((state) => state.catalog.length > 0);
  return (
    <nav className="tabs" aria-label="Functions">
      {TABS.map((tab) => (
        <button
          key={tab.label}
          title={tab.functions[0]?.help ?? 'The series as they were read, and what stands out.'}
          aria-pressed={chosen === tab}
          disabled={!hasData}
          onClick={() => chooseTab(workbench, tab)}
        >
          {tab.label}
        </button>
      ))}
    </nav>
  );
}
