import { ArrowUpDown } from 'lucide-react';
import type { ReactElement } from 'react';
import { PREPARATION } from '../../../core/functions/common/parameters';
import type { Draft } from '../../../core/functions/draft';
import { inputFacts } from '../../presets/edit';
import { applies, type Parameter } from '../../../core/query/parameters';
import type { FunctionDefinition } from '../../../core/functions/common/definition';
import { tabOf } from '../../presets/tabs';
import { Segmented } from '../../views/parts/Segmented';
import { editDraft } from '../../state/analysis';
import { chooseFunction } from '../../state/edits';
import { useWorkbench, useWorkbenchState } from '../../state/use-workbench';
import { InputControl } from './InputControl';
import { ParameterControl } from './ParameterControl';
import { TimeRange } from './TimeRange';

const PLOT_HELP = 'The series as they were read. Click names in the list to add or remove them.';

function Parameters({
  draft,
  parameters,
}: {
  draft: Draft;
  parameters: readonly Parameter[];
}): ReactElement {
  const topScore = useWorkbenchState((state) => state.result?.topScore) ?? 1;
  const facts = inputFacts(draft);
  const extents = { lengths: facts.map(({ length }) => length), topScore };
  const areWhole = facts.every(({ isWhole }) => isWhole);
  return (
    <>
      {parameters
        .filter((parameter) => applies(parameter, draft.settings))
        .filter((parameter) => areWhole || !parameter.isForWholeSeries)
        .map((parameter) => (
          <ParameterControl
            key={parameter.name}
            parameter={parameter}
            draft={draft}
            extents={extents}
          />
        ))}
    </>
  );
}

function swap(draft: Draft): Draft {
  return { ...draft, inputs: draft.inputs.toReversed() };
}

function FunctionChoice({ definition }: { definition: FunctionDefinition }): ReactElement | null {
  const workbench = useWorkbench();
  const { functions } = tabOf(definition);
  if (functions.length < 2) return null;
  return (
    <Segmented
      label="Function"
      options={Object.fromEntries(functions.map(({ name, label }) => [name, label]))}
      value={definition.name}
      onChange={(name) =>
        chooseFunction(workbench, functions.find((each) => each.name === name) ?? null)
      }
    />
  );
}

function DraftControls({ draft }: { draft: Draft }): ReactElement {
  const workbench = useWorkbench();
  const { definition } = draft;
  const own = definition?.parameters.filter((each) => !PREPARATION.includes(each)) ?? [];
  return (
    <>
      {definition && <FunctionChoice definition={definition} />}
      <p className="function-help">{definition?.help ?? PLOT_HELP}</p>
      {definition && (
        <>
          <div className="control-group">
            {definition.inputs.map((input, index) => (
              <InputControl key={input.label} definition={input} index={index} draft={draft} />
            ))}
            {definition.pairsRows && (
              <button className="link swap" onClick={() => editDraft(workbench, swap)}>
                <ArrowUpDown size={12} aria-hidden />
                Swap A and B
              </button>
            )}
          </div>
          {own.length > 0 && (
            <div className="control-group">
              <Parameters draft={draft} parameters={own} />
            </div>
          )}
        </>
      )}
      <div className="control-group">
        {definition && <Parameters draft={draft} parameters={PREPARATION} />}
        <TimeRange draft={draft} />
      </div>
    </>
  );
}

export function Controls(): ReactElement {
  const draft = useWorkbenchState((state) => state.draft);
  return (
    <section className="controls" aria-label="Parameters">
      {draft && <DraftControls key={draft.definition?.name} draft={draft} />}
    </section>
  );
}
