import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import type { ColumnReport } from '../../../core/read/terms/outcome';

interface ColumnPickerProps {
  readonly label: string;
  readonly columns: readonly ColumnReport[];
  readonly chosen: readonly number[];
  onChange(chosen: readonly number[]): void;
}

export function ColumnPicker({
  label,
  columns,
  chosen,
  onChange,
}: ColumnPickerProps): ReactElement {
  const nameOf = (index: number): string => columns[index]?.name || `column ${index + 1}`;
  return (
    <div className="import-field">
      <span>{label}</span>
      <div className="chips">
        {chosen.map((index) => (
          <button
            key={index}
            aria-label={`Take ${nameOf(index)} out of the ${label.toLowerCase()}`}
            onClick={() => onChange(chosen.filter((other) => other !== index))}
          >
            <span className="ellipsis">{nameOf(index)}</span>
            <X size={12} aria-hidden />
          </button>
        ))}
        <select
          aria-label={label}
          value=""
          onChange={(event) =>
            onChange([...chosen, Number(event.target.value)].sort((a, b) => a - b))
          }
        >
          <option value="">{chosen.length > 0 ? 'Add another…' : 'None; add one…'}</option>
          {columns.map(
            (_, index) =>
              !chosen.includes(index) && (
                <option key={index} value={index}>
                  {nameOf(index)}
                </option>
              ),
          )}
        </select>
      </div>
    </div>
  );
}
