import type { ReactElement } from 'react';
import { DEFINITIONS } from '../../core/functions/definitions';
import { pairsCandidates } from '../presets/pairs-candidates';
import { setView } from './state/analysis';
import { chooseFunction } from './state/edits';
import { useStore } from './state/store';

export function FunctionTabs(): ReactElement {
  const chosen = useStore((state) => (state.view.pairs ? 'pairs' : state.draft?.definition));
  const hasData = useStore((state) => state.catalog.length > 0);
  const hasPairs = useStore((state) => pairsCandidates(state.catalog, state.draft).length > 0);
  return (
    <nav className="tabs" aria-label="Functions">
      {[null, ...DEFINITIONS].map((definition) => (
        <button
          key={definition?.name ?? 'select'}
          title={definition?.help ?? 'The series as they were read.'}
          aria-pressed={chosen === definition}
          disabled={!hasData}
          onClick={() => chooseFunction(definition)}
        >
          {definition?.label ?? 'Plot'}
        </button>
      ))}
      <button
        title="Every pair of series in a table of three or more."
        aria-pressed={chosen === 'pairs'}
        disabled={!hasPairs}
        onClick={() => setView({ pairs: 'correlation' })}
      >
        All pairs
      </button>
    </nav>
  );
}
