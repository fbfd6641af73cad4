import { useId, type ReactElement } from 'react';

interface SegmentedProps<Value extends string> {
  readonly label: string;
  /** Each value's name. */
  readonly options: Readonly<Partial<Record<Value, string>>>;
  readonly value: Value;
  onChange(value: Value): void;
}

export function Segmented<Value extends string>(props: SegmentedProps<Value>): ReactElement {
  const { label, options, value, onChange } = props;
  const group = useId();
  return (
    <div className="segmented" role="radiogroup" aria-label={label}>
      {(Object.keys(options) as Value[]).map((option) => (
        <label key={option}>
          <input
            type="radio"
            name={group}
            checked={option === value}
            onChange={() => onChange(option)}
          />
          {options[option]}
        </label>
      ))}
    </div>
  );
}
