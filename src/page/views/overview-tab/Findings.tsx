import type { ReactElement } from 'react';
import { DEFINITIONS } from '../../../core/functions/definitions';
import type { Finding } from '../../../core/functions/findings/finding';
import type { SelectOutcome } from '../../../core/functions/select/run';
import { stretchStyle } from '../../charts/Cursor';
import { Sparkline } from '../../charts/Sparkline';
import { usePicture } from '../parts/use-answer';
import type { ViewProps } from '../parts/view-props';

const KINDS: Readonly<Record<Finding['kind'], string>> = {
  relation: 'Relation',
  oddity: 'Odd stretch',
  cycle: 'Cycle',
  trouble: 'Trouble in the data',
};

function Card({
  finding,
  result,
  actions,
}: ViewProps<SelectOutcome> & { finding: Finding }): ReactElement {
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

/** They come after the chart, and give way to whatever the user asks. */
export function Findings(props: ViewProps<SelectOutcome>): ReactElement {
  const { value, isCurrent } = usePicture(props.result, 'findings', undefined, {
    background: true,
  });
  const findings = isCurrent ? value : undefined;
  return (
    <section className="findings" aria-label="Findings" aria-busy={!isCurrent}>
      <h3>What stands out</h3>
      {!isCurrent && <p className="view-note">Looking for relations, odd stretches and trouble…</p>}
      {findings?.list.length === 0 && (
        <p>
          Nothing stood out: no relation beyond chance, no odd stretch, no cycle and no trouble in
          the data.
        </p>
      )}
      <ol>
        {findings?.list.map((finding) => (
          <Card key={finding.sentence} {...props} finding={finding} />
        ))}
      </ol>
      <p className="view-note">{findings?.limits.join(' ')}</p>
    </section>
  );
}
