import { useId, type ReactElement } from 'react';
import type { Draft } from '../../../core/functions/draft';
import {
  complaintAbout,
  isOn,
  type DurationParameter,
  type Extents,
  type NumberParameter,
  type Parameter,
} from '../../../core/query/parameters';
import { Segmented } from '../../views/parts/Segmented';
import { viewActions } from '../../state/edits';
import { useWorkbench } from '../../state/use-workbench';
import { Field } from './Field';
import { durationStops, numberStops } from './stops';

interface ControlProps<Declared extends Parameter = Parameter> {
  readonly parameter: Declared;
  readonly draft: Draft;
  readonly extents: Extents;
}

function SliderAndField(
  props: ControlProps<NumberParameter | DurationParameter> & { id: string },
): ReactElement {
  const workbench = useWorkbench();
  const { parameter, draft, extents, id } = props;
  const { name, label } = parameter;
  const text: string | undefined = draft.settings[name];
  const stops =
    parameter.type === 'duration' ? durationStops(draft) : numberStops(parameter, draft, extents);
  const set = (value: string | null): void =>
    viewActions(workbench).setParameters({ [name]: value }, name);

  function check(typed: string): string | null {
    const complaint =
      typed === '' && !('required' in parameter) ? null : complaintAbout(parameter, typed);
    return complaint && `${label} must be ${complaint}.`;
  }

  return (
    <>
      <label htmlFor={id}>{label}</label>
      <input
        type="range"
        aria-label={label}
        aria-valuetext={text ?? String(parameter.default)}
        min={0}
        max={stops.values.length - 1}
        value={stops.index}
        onChange={(event) => set(stops.values[Number(event.target.value)])}
      />
      <Field
        id={id}
        label={label}
        isLive={parameter.type !== 'duration'}
        value={text ?? ''}
        placeholder={String(parameter.default)}
        describedBy={`${id}-help`}
        check={check}
        onCommit={(typed) => set(typed || null)}
      />
    </>
  );
}

function Control(props: ControlProps & { id: string }): ReactElement {
  const workbench = useWorkbench();
  const { parameter, draft, id } = props;
  // A default is left out of the query, so that the query stays one that IoTDB can run.
  const set = (value: string): void =>
    viewActions(workbench).setParameters({
      [parameter.name]: value === String(parameter.default) ? null : value,
    });

  if (parameter.type === 'switch') {
    return (
      <>
        <label htmlFor={id} className="switch-label">
          {parameter.label}
        </label>
        <input
          id={id}
          type="checkbox"
          role="switch"
          aria-describedby={`${id}-help`}
          checked={isOn(draft.settings, parameter)}
          onChange={(event) => set(String(event.target.checked))}
        />
      </>
    );
  }
  if (parameter.type === 'choice') {
    return (
      <>
        <span className="label">{parameter.label}</span>
        <Segmented
          label={parameter.label}
          options={Object.fromEntries(parameter.choices.map((choice) => [choice, choice]))}
          value={draft.settings[parameter.name] ?? parameter.default}
          onChange={set}
        />
      </>
    );
  }
  return <SliderAndField {...props} parameter={parameter} />;
}

/** Everything about a parameter's control comes from its declaration. */
export function ParameterControl(props: ControlProps): ReactElement {
  const id = useId();
  return (
    <div className="parameter">
      <Control {...props} id={id} />
      <p className="help-line" id={`${id}-help`}>
        {props.parameter.help}
      </p>
    </div>
  );
}
