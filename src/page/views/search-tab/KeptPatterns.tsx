import { useState, type ReactElement } from 'react';
import { HEIGHT } from '../../../core/functions/top-k/definition';
import type { SearchOutcome } from '../../../core/functions/top-k/run';
import { toSeconds } from '../../../core/series/duration';
import { usePicture } from '../parts/use-answer';
import type { ViewProps } from '../parts/view-props';
import { keepPattern, KEPT_POINTS, listFor, readPatterns, type KeptPattern } from './kept-patterns';

const FAULT = 'Not kept: this browser’s storage is blocked, full, or from a newer Warpline.';

function readOrNone(): KeptPattern[] {
  try {
    return readPatterns(localStorage);
  } catch {
    return [];
  }
}

/** Names and keeps the pattern in this browser, and searches for one that was kept. */
export function KeptPatterns({ result, actions }: ViewProps<SearchOutcome>): ReactElement {
  const { step, duration } = result.details;
  const [{ axis }, { source }] = result.plan.inputs;
  const values = usePicture(result, 'pattern', KEPT_POINTS).value;
  const [kept, setKept] = useState(readOrNone);
  /** The name that is being typed. */
  const [name, setName] = useState<string>();
  const [hasFailed, setFailed] = useState(false);
  const listed = source.kind === 'list' ? String(source.values) : undefined;
  const inUse = listed
    ? kept.find((each) => String(listFor(each, axis, step).values) === listed)
    : undefined;

  function store(under: string, pattern: KeptPattern | null): void {
    try {
      setKept(keepPattern(localStorage, under, pattern));
      setName(undefined);
      setFailed(false);
    } catch {
      setFailed(true);
    }
  }

  function keep(event: React.FormEvent): void {
    event.preventDefault();
    const trimmed = name?.trim();
    if (!trimmed || !values) return;
    const points = 1 + Math.round(duration / (step || 1));
    store(trimmed, { name: trimmed, values, points, seconds: toSeconds(axis, duration) });
  }

  function searchFor(pattern: KeptPattern): void {
    const list = listFor(pattern, axis, step || 1);
    // Another file may well have another scale.
    const change = { ...list.settings, [HEIGHT.name]: null };
    actions.setInputs([{ of: 0 }, { kind: 'list', values: list.values }], change);
  }

  if (name !== undefined) {
    return (
      <form className="kept-patterns" onSubmit={keep}>
        {hasFailed && <span role="alert">{FAULT}</span>}
        <input
          type="text"
          aria-label="Name of the pattern"
          placeholder="Name"
          autoFocus
          required
          maxLength={60}
          value={name}
          onChange={(event) => setName(event.target.value)}
        />
        <button>{kept.some((each) => each.name === name.trim()) ? 'Replace' : 'Keep'}</button>
        <button type="button" onClick={() => setName(undefined)}>
          Close
        </button>
      </form>
    );
  }
  return (
    <div className="kept-patterns">
      {kept.length > 0 && (
        <select
          aria-label="Kept patterns"
          value={inUse ? kept.indexOf(inUse) : ''}
          onChange={(event) => searchFor(kept[Number(event.target.value)])}
        >
          <option value="" disabled>
            Kept patterns
          </option>
          {kept.map((each, index) => (
            <option key={each.name} value={index}>
              {each.name}
            </option>
          ))}
        </select>
      )}
      {inUse ? (
        <button onClick={() => store(inUse.name, null)}>Forget pattern</button>
      ) : (
        <button disabled={!values || values.length < 2} onClick={() => setName('')}>
          Keep pattern
        </button>
      )}
    </div>
  );
}
