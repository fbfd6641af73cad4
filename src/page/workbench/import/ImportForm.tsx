import { useId, type ReactElement, type ReactNode } from 'react';
import { parseDecimal } from '../../../core/base/numbers';
import type { ImportReport } from '../../../core/read/terms/outcome';
import type { ImportSettings } from '../../../core/read/terms/settings';
import { parseDuration, writeDuration } from '../../../core/series/duration';
import { isZone, SECOND } from '../../../core/series/zone';
import { Field } from '../controls/Field';
import { CHOICES, type ChoiceName } from './choices';
import { ColumnPicker } from './ColumnPicker';

interface ImportFormProps {
  /** The user's own settings; whatever is absent is guessed. */
  readonly given: ImportSettings;
  readonly report?: ImportReport;
  onChange(settings: ImportSettings): void;
  readonly children?: ReactNode;
}

/** A turned table has other columns. */
const NO_COLUMNS = { skipColumns: undefined, timeColumns: undefined, keyColumns: undefined };

function Choice({
  name,
  given,
  report,
  onChange,
}: ImportFormProps & { name: ChoiceName }): ReactElement | null {
  if (report?.fixed?.includes(name)) return null;
  const { label, options } = CHOICES[name];
  const names: Readonly<Record<string, string>> = options;
  const guess = given[name] === undefined ? report?.understood[name] : undefined;
  return (
    <div className="import-field">
      <span>{label}</span>
      <select
        aria-label={label}
        value={given[name] ?? ''}
        onChange={(event) => onChange({ ...given, [name]: event.target.value || undefined })}
      >
        <option value="">{guess ? `${names[guess]} (found)` : 'Find it'}</option>
        {Object.entries(names).map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

function TextSetting(props: Parameters<typeof Field>[0]): ReactElement {
  return (
    <div className="import-field">
      <span>{props.label}</span>
      <Field {...props} check={(text) => (text === '' ? null : props.check(text))} />
    </div>
  );
}

function secondsIn(text: string): number | undefined {
  const duration = parseDuration(text);
  return duration ? duration.size / (duration.hasUnit ? SECOND : 1) : undefined;
}

function writeSeconds(seconds?: number): string {
  if (!seconds) return '';
  const microseconds = seconds * SECOND;
  const isWhole = Math.abs(microseconds - Math.round(microseconds)) < 1e-6 && microseconds >= 1;
  return isWhole ? writeDuration({ kind: 'clock', zone: 'UTC' }, microseconds) : String(seconds);
}

export function ImportForm(props: ImportFormProps): ReactElement {
  const { given, report, onChange } = props;
  const zones = useId();
  const set = (change: ImportSettings): void => onChange({ ...given, ...change });
  const inForce = { ...report?.understood, ...given };
  const columns = report?.columns ?? [];
  const isOpen = (name: keyof ImportSettings): boolean => !report?.fixed?.includes(name);
  const hasTime = inForce.timeColumns?.length !== 0;
  return (
    <div className="import-form">
      {props.children}
      <Choice {...props} name="encoding" />
      <Choice {...props} name="separator" />
      <Choice {...props} name="decimalMark" />
      {isOpen('headerLine') && (
        <TextSetting
          label="Header line"
          value={String(given.headerLine ?? '')}
          placeholder={
            inForce.headerLine === undefined ? 'Find it' : `${inForce.headerLine || 'none'} (found)`
          }
          check={(text) =>
            /^\d{1,6}$/.test(text) ? null : 'Write a line number, or 0 for no header.'
          }
          onCommit={(text) => set({ headerLine: text ? parseDecimal(text) : undefined })}
        />
      )}
      <TextSetting
        label="Missing marks"
        value={given.missingMarks?.join('; ') ?? ''}
        placeholder="such as -999; error"
        check={() => null}
        onCommit={(text) =>
          set({ missingMarks: text ? text.split(/\s*;\s*/).filter(Boolean) : undefined })
        }
      />
      <ColumnPicker
        label="Skipped columns"
        columns={columns}
        chosen={inForce.skipColumns ?? []}
        onChange={(skipColumns) => set({ skipColumns })}
      />
      {isOpen('timeAcross') && (
        <div className="import-field">
          <span>Time runs</span>
          <select
            aria-label="Time runs"
            value={inForce.timeAcross ? 'across' : 'down'}
            onChange={(event) =>
              set({ ...NO_COLUMNS, timeAcross: event.target.value === 'across' })
            }
          >
            <option value="down">Down the rows</option>
            <option value="across">Across the columns</option>
          </select>
        </div>
      )}
      <ColumnPicker
        label="Time columns"
        columns={columns}
        chosen={inForce.timeColumns ?? []}
        onChange={(timeColumns) =>
          set({ timeColumns, timeFormat: undefined, samplingInterval: undefined })
        }
      />
      {hasTime ? (
        <>
          <Choice {...props} name="timeFormat" />
          <Choice {...props} name="dateOrder" />
          <TextSetting
            label="Zone"
            list={zones}
            value={given.zone ?? ''}
            placeholder={report?.understood.zone ?? 'As written'}
            check={(text) =>
              isZone(text) ? null : 'Write a zone such as Europe/Paris, +08:00 or UTC.'
            }
            onCommit={(zone) => set({ zone: zone || undefined })}
          />
          {report?.zones && (
            <div className="import-field">
              <span>It may be</span>
              <div className="chips">
                {report.zones.map((zone) => (
                  <button
                    key={zone}
                    aria-pressed={given.zone === zone}
                    onClick={() => set({ zone })}
                  >
                    {zone}
                  </button>
                ))}
              </div>
            </div>
          )}
          <datalist id={zones}>
            {Intl.supportedValuesOf('timeZone').map((zone) => (
              <option key={zone} value={zone} />
            ))}
          </datalist>
        </>
      ) : (
        <TextSetting
          label="Sampling interval"
          value={writeSeconds(inForce.samplingInterval)}
          placeholder="such as 9s or 10ms"
          check={(text) => (secondsIn(text) ? null : 'Write a duration such as 9s or 10ms.')}
          onCommit={(text) =>
            set({
              samplingInterval: secondsIn(text),
              timeColumns: [],
              skipColumns: inForce.skipColumns,
            })
          }
        />
      )}
      <ColumnPicker
        label="Key columns"
        columns={columns}
        chosen={inForce.keyColumns ?? []}
        onChange={(keyColumns) => set({ keyColumns })}
      />
      <button disabled={Object.keys(given).length === 0} onClick={() => onChange({})}>
        Back to what was found
      </button>
    </div>
  );
}
