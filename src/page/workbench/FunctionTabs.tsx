import type { ReactElement } from 'react';
import { TABS, tabOf } from '../presets/tabs';
import { chooseTab } from './state/edits';
import { useStore } from './state/store';

export function FunctionTabs(): ReactElement {
  const chosen = useStore((state) => state.draft && tabOf(state.draft.definition));
  const hasData = useStore((state) => state.catalog.length > 0);
  return (
    <nav className="tabs" aria-label="Functions">
      {TABS.map((tab) => (
        <button
          key={tab.label}
          title={tab.functions[0]?.help ?? 'The series as they were read, and what stands out.'}
          aria-pressed={chosen === tab}
          disabled={!hasData}
          onClick={() => chooseTab(tab)}
        >
          {tab.label}
        </button>
      ))}
    </nav>
  );
}
