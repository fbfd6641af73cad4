import type { ReactElement } from 'react';
import { DEFINITIONS } from '../../../core/functions/definitions';
import {
  NOTHING_STOOD_OUT,
  type Finding,
  type Findings as Found,
} from '../../../core/functions/findings/finding';
import type { FindingsOutcome } from '../../../core/functions/findings/run';
import type { SelectOutcome } from '../../../core/functions/select/run';
import { stretchStyle } from '../../charts/Cursor';
import { Sparkline } from '../../charts/Sparkline';
import { usePicture } from '../parts/use-answer';
import type { ViewProps } from '../parts/view-props';
import './overview.css';

const KINDS: Readonly<Record<Finding['kind'], string>> = {
  relation: 'Relation',
  oddity: 'Odd stretch',
  cycle: 'Cycle',
  trouble: 'Trouble in the data',
};

type CardProps = Pick<ViewProps, 'result' | 'actions'>;

function Card({ finding, result, actions }: CardProps & { finding: Finding }): ReactElement {
  const { kind, sentence, functionName, inputs, settings, span, picture } = finding;
  function open(): void {
    const definition = DEFINITIONS.find(({ name }) => name === functionName) ?? null;
    actions.openFunction(
      definition,
      inputs.map((of) => ({ of })),
      settings,
    );
    if (!definition) actions.setView({ zoom: picture.view });
  }
  const [a, b] = inputs.map((index) => result.plan.inputs[index].color);
  return (
    <li>
      <button className={`finding finding-${kind}`} onClick={open}>
        <span className="finding-kind">{KINDS[kind]}</span>
        <span>{sentence}</span>
        <span className="finding-picture">
          {span && <span className="finding-span" style={stretchStyle(picture.view, span)} />}
          {picture.lines.map((trace, at) => (
            <Sparkline key={at} span={picture.view} lines={[{ trace, tone: at === 0 ? a : b }]} />
          ))}
        </span>
      </button>
    </li>
  );
}

function Cards({ findings, ...props }: CardProps & { findings?: Found }): ReactElement {
  return (
    <ol>
      {findings?.list.map((finding) => (
        <Card key={finding.sentence} {...props} finding={finding} />
      ))}
    </ol>
  );
}

/** Beside the lanes. They come after the chart, and give way to whatever the user asks. */
export function Findings({ result, actions }: ViewProps<SelectOutcome>): ReactElement {
  const { value, isCurrent } = usePicture(result, 'findings', undefined, { background: true });
  const findings = isCurrent ? value : undefined;
  return (
    <section className="findings" aria-label="Findings" aria-busy={!isCurrent}>
      <h3>What stands out</h3>
      {!isCurrent && <p className="view-note">Looking for relations, odd stretches and trouble…</p>}
      {findings?.list.length === 0 && <p>{NOTHING_STOOD_OUT}</p>}
      <Cards result={result} actions={actions} findings={findings} />
      <p className="view-note">{findings?.limits.join(' ')}</p>
    </section>
  );
}

/** The view of the query that asks for them alone. */
export function FindingsView({ result, actions }: ViewProps<FindingsOutcome>): ReactElement {
  return (
    <div className="findings findings-alone">
      <Cards result={result} actions={actions} findings={result.details} />
    </div>
  );
}
