import type { ReactElement } from 'react';
import { DEFINITIONS } from '../../../core/functions/definitions';

const GESTURES = [
  ['Zoom', 'Scroll over a chart, or drag across the strip above it. Keys: + and −, 0 for all.'],
  ['Pan', 'Drag a chart (with Shift where a drag selects). Keys: ← and →.'],
  ['Handles', 'Drag a range, the threshold or the lag marker, or focus it and use the arrow keys.'],
  ['Undo', 'Ctrl+Z, and Ctrl+Shift+Z to redo (⌘ on a Mac).'],
];

const EXAMPLES = [
  'select pearson(a, b) where time >= 2024-03-01',
  "select delay(difference(meter), one.power, 'maxLag'='2h') where pump = 1",
  'select dtw(x[0 .. 99], x[200 .. 349])',
  "select top_k_dtw_sliding_window(`Temp, °F`, [0, 5, 0], 'k'='3')",
];

function Terms({ terms }: { terms: readonly (readonly string[])[] }): ReactElement {
  return (
    <dl className="terms">
      {terms.map(([term, meaning]) => (
        <div key={term}>
          <dt>{term}</dt>
          <dd>{meaning}</dd>
        </div>
      ))}
    </dl>
  );
}

export default function Help(): ReactElement {
  return (
    <div className="help" tabIndex={0} role="group" aria-label="How to use Warpline">
      <p>
        Drop CSV files, workbooks, Parquet, JSON or zip files anywhere on the page, or paste cells
        from a spreadsheet. Everything is computed in this browser: your data never leaves your
        computer.
      </p>
      <h3>Functions</h3>
      <Terms terms={DEFINITIONS.map(({ label, help }) => [label, help])} />
      <h3>Charts</h3>
      <Terms terms={GESTURES} />
      <h3>Queries</h3>
      <p>The controls write the query, and a typed query sets the controls.</p>
      <pre>{EXAMPLES.join('\n')}</pre>
    </div>
  );
}
