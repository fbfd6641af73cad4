import { useEffect, useRef, useState, type ReactElement } from 'react';
import type { Failure } from '../../core/engine/protocol';
import { enterQuery } from '../state/analysis';
import { useWorkbench, useWorkbenchState } from '../state/use-workbench';

const CONTEXT_CHARACTERS = 36;

/** The error, with the part of the query that it points at. */
function QueryError({ query, failure }: { query: string; failure: Failure }): ReactElement {
  const { message, span } = failure;
  const start = Math.max(0, (span?.start ?? 0) - CONTEXT_CHARACTERS);
  return (
    <div className="query-error message message-error" role="alert" id="query-error">
      <p>{message}</p>
      {span && (
        <code>
          {start > 0 && '…'}
          {query.slice(start, span.start)}
          <mark>{query.slice(span.start, Math.min(span.end, span.start + 80)) || ' '}</mark>
          {query.slice(span.end, span.end + CONTEXT_CHARACTERS)}
        </code>
      )}
    </div>
  );
}

export function QueryBar(): ReactElement {
  const workbench = useWorkbench();
  const query = useWorkbenchState((state) => state.query);
  const failure = useWorkbenchState((state) => state.failure);
  const field = useRef<HTMLTextAreaElement>(null);
  const [typed, setTyped] = useState<string | null>(null);

  // The controls overwrite half-typed text, but a suggestion that arrives while typing does not.
  useEffect(() => {
    if (document.activeElement !== field.current) setTyped(null);
  }, [query]);

  function onKeyDown(event: React.KeyboardEvent<HTMLTextAreaElement>): void {
    if (event.key === 'Escape') setTyped(null);
    if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
    event.preventDefault();
    // Never empty, which would mean that nothing has been asked yet.
    enterQuery(workbench, event.currentTarget.value || ' ');
    setTyped(null);
  }

  return (
    <div className="query-bar">
      {failure && <QueryError query={query} failure={failure} />}
      <label htmlFor="query">Query</label>
      <textarea
        ref={field}
        id="query"
        rows={2}
        spellCheck={false}
        autoCapitalize="off"
        placeholder="select pearson(a, b)"
        aria-invalid={failure?.span !== undefined}
        aria-describedby={failure ? 'query-error' : undefined}
        value={typed ?? query}
        onChange={(event) => setTyped(event.target.value)}
        onKeyDown={onKeyDown}
      />
      {typed !== null && typed !== query && <kbd>Enter runs it</kbd>}
    </div>
  );
}
