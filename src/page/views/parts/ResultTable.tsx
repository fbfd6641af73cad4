import { useEffect, useRef, type ReactElement } from 'react';
import { clamp } from '../../../core/base/numbers';
import { useSetHover, useHover } from '../../charts/hover';
import { MAIN_STACK } from '../../charts/stack';
import { useEngine } from '../../worker/use-engine';
import { MOST_SHOWN_COLUMNS, type TableRow } from '../../../core/engine/protocol';
import { useAnswer } from './use-answer';
import { useVirtualRows } from './use-virtual-rows';
import type { ShownResult } from './shown';

interface ResultTableProps {
  readonly result: ShownResult;
  readonly chosen?: number;
  /** The stack on whose axis the rows lie. */
  readonly stackId?: string;
  onChoose?(row: TableRow): void;
}

const ROW_HEIGHT = 24;
const KEY_MOVES: Readonly<Record<string, number>> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  End: Infinity,
  Home: -Infinity,
};

export function ResultTable(props: ResultTableProps): ReactElement {
  const setHover = useSetHover();
  const engine = useEngine();
  const { result, chosen, stackId = MAIN_STACK, onChoose } = props;
  const { id, revision } = result;
  const scroller = useRef<HTMLDivElement>(null);
  const virtual = useVirtualRows(scroller, result.length, ROW_HEIGHT, ROW_HEIGHT);
  const { first, count, visibleHeight, reveal } = virtual;
  const rows = useAnswer('rows', { id, revision, start: first, count }).value ?? [];
  const hovered = useHover((hover) => hover.row);

  useEffect(() => {
    if (chosen !== undefined) reveal(chosen);
  }, [chosen, reveal]);

  function onKeyDown(event: React.KeyboardEvent): void {
    if (!onChoose || !(event.key in KEY_MOVES)) return;
    event.preventDefault();
    const start = clamp((chosen ?? -1) + KEY_MOVES[event.key], 0, result.length - 1);
    engine.ask('rows', { id, revision, start, count: 1 }).then(
      ([row]) => row && onChoose(row),
      // The result was replaced meanwhile, so there is no such row to choose.
      () => undefined,
    );
  }

  return (
    <div
      ref={scroller}
      className="result-table"
      role="group"
      aria-label={onChoose ? 'Rows: the arrow keys choose one' : 'Rows'}
      tabIndex={0}
      onScroll={virtual.onScroll}
      onKeyDown={onKeyDown}
      onPointerLeave={() => setHover({})}
    >
      <div style={{ height: virtual.height }}>
        <div className="virtual-window" style={{ height: visibleHeight }}>
          <table aria-rowcount={result.length + 1} className={onChoose ? 'choosable' : ''}>
            <thead>
              <tr aria-rowindex={1}>
                {result.columns.slice(0, MOST_SHOWN_COLUMNS).map((name, column) => (
                  <th key={column}>{name}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.map((row) => (
                <tr
                  key={row.index}
                  aria-rowindex={row.index + 2}
                  aria-current={row.index === chosen || undefined}
                  className={row.index === hovered ? 'hovered' : ''}
                  onPointerEnter={() => setHover({ stackId, row: row.index, span: row.span })}
                  onClick={() => onChoose?.(row)}
                >
                  {row.cells.map((cell, column) => (
                    <td key={column}>
                      {row.outage && column === row.cells.length - 1 && (
                        <span className="outage" title="Bridges an outage">
                          outage
                        </span>
                      )}
                      {cell}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
          {result.length === 0 && <p className="empty-note">No rows</p>}
        </div>
      </div>
    </div>
  );
}
