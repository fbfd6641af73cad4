import { max } from 'd3-array';
import { useMemo, useState, type ReactElement } from 'react';
import { formatCorrelation, formatValue } from '../../../core/base/format';
import { clamp } from '../../../core/base/numbers';
import { percent, Tooltip } from '../../charts/Cursor';
import { placeIn } from '../../charts/drag';
import { Plot } from '../../charts/Plot';
import { shortNames } from '../../charts/short-names';
import type { Label, PlotSpec, Scale } from '../../charts/spec';

interface MatrixProps {
  readonly names: readonly string[];
  /** Row by row from the top. */
  readonly values: Float64Array;
  readonly isCorrelation: boolean;
  onOpen(row: number, column: number): void;
}

interface Cell {
  readonly row: number;
  readonly column: number;
}

/** Up to this many series, each cell shows its number. */
const MOST_NUMBERED = 9;
const KEY_MOVES: Readonly<Record<string, readonly [number, number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

function nameScale(name: string, labels: readonly string[], pixelsEach: number): Scale {
  return {
    name,
    from: 0,
    to: labels.length,
    ticks(pixels) {
      const stride = Math.ceil((labels.length * pixelsEach) / pixels);
      const ticks = labels.map((label, index) => ({ value: index + 0.5, label }));
      return ticks.filter((_, index) => index % stride === 0);
    },
    format: (value) => labels[Math.floor(value)],
  };
}

function formatCell(value: number, isCorrelation: boolean): string {
  if (Number.isNaN(value)) return '';
  return isCorrelation ? formatCorrelation(value) : formatValue(value, 3);
}

function matrixSpec({ names, values, isCorrelation }: Omit<MatrixProps, 'onOpen'>): PlotSpec {
  const count = names.length;
  const whole = { from: 0, to: count };
  // The diagonal holds variances, which would take all the colour from the pairs.
  const offDiagonal = values.filter((_, cell) => cell % (count + 1) !== 0);
  const reach = isCorrelation ? 1 : max(offDiagonal, Math.abs) || 1;
  const fromBottom = (cell: number): number =>
    values[(count - 1 - Math.floor(cell / count)) * count + (cell % count)];
  const cells = Float32Array.from(values, (_, cell) => fromBottom(cell));
  const labels = Array.from(count <= MOST_NUMBERED ? cells : [], (value, cell): Label => ({
    x: (cell % count) + 0.5,
    y: Math.floor(cell / count) + 0.5,
    text: formatCell(fromBottom(cell), isCorrelation),
    style: Math.abs(value) > 0.7 * reach ? 'reversed' : 'plain',
  }));
  const numbers = names.map((_, index) => String(index + 1));
  const numbered = shortNames(names, 20).map((name, index) => `${name}  ${numbers[index]}`);
  return {
    description: `The ${isCorrelation ? 'correlation' : 'covariance'} of every pair of series`,
    x: nameScale('Series, by number', numbers, 24),
    y: nameScale('Series', numbered.toReversed(), 13),
    margins: {
      left: Math.min(160, 24 + 6.5 * (max(numbered, (name) => name.length) ?? 0)),
      right: 8,
    },
    layers: [
      {
        kind: 'raster',
        raster: { columns: count, rows: count, cells },
        x: whole,
        y: whole,
        ramp: 'signed',
        position: (value) => (1 + value / reach) / 2,
        ends: [formatValue(-reach, 3), formatValue(reach, 3)],
      },
      { kind: 'labels', labels },
    ],
  };
}

export function Matrix({ names, values, isCorrelation, onOpen }: MatrixProps): ReactElement {
  const spec = useMemo(
    () => matrixSpec({ names, values, isCorrelation }),
    [names, values, isCorrelation],
  );
  const [cell, setCell] = useState<Cell | null>(null);
  const count = names.length;
  const within = (index: number): number => clamp(Math.floor(index), 0, count - 1);

  function cellUnder(event: React.MouseEvent): Cell {
    const { x, y } = placeIn(event.currentTarget, event);
    return { row: within((1 - y) * count), column: within(x * count) };
  }

  function onKeyDown(event: React.KeyboardEvent): void {
    const { row, column } = cell ?? { row: 0, column: 0 };
    if (event.key === 'Enter') onOpen(row, column);
    if (!(event.key in KEY_MOVES)) return;
    event.preventDefault();
    const [down, right] = KEY_MOVES[event.key];
    setCell({ row: within(row + down), column: within(column + right) });
  }

  const size = percent(1 / count);
  return (
    <Plot spec={spec} grow={5}>
      <div
        className="plot-surface picks"
        role="application"
        aria-label="Matrix: the arrow keys pick a pair, and Enter opens it"
        tabIndex={0}
        onPointerMove={(event) => setCell(cellUnder(event))}
        onPointerLeave={() => setCell(null)}
        onClick={(event) => onOpen(cellUnder(event).row, cellUnder(event).column)}
        onKeyDown={onKeyDown}
      />
      <div aria-live="polite">
        {cell && (
          <>
            <div
              className="matrix-cell"
              style={{
                top: percent(cell.row / count),
                left: percent(cell.column / count),
                width: size,
                height: size,
              }}
            />
            <Tooltip x={(cell.column + 0.5) / count}>
              {names[cell.row]} and {names[cell.column]}:{' '}
              <b>{formatCell(values[cell.row * count + cell.column], isCorrelation) || 'none'}</b>
            </Tooltip>
          </>
        )}
      </div>
    </Plot>
  );
}
