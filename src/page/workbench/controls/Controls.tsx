import { ArrowUpDown, SlidersHorizontal } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { Draft } from '../../../core/functions/draft';
import { inputFacts } from '../../presets/edit';
import { applies, type Parameter } from '../../../core/query/parameters';
import type { FunctionDefinition } from '../../../core/functions/common/definition';
import { comparesTwo, tabOf, takesManyAlike } from '../../presets/tabs';
import { Segmented } from '../../views/parts/Segmented';
import { editDraft } from '../../state/analysis';
import { chooseFunction } from '../../state/edits';
import { useWorkbench, useWorkbenchState } from '../../state/use-workbench';
import { Condition } from './Condition';
import { InputControl } from './InputControl';
import { ParameterControl } from './ParameterControl';
import { TimeRange } from './TimeRange';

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

function Inputs({
  draft,
  definition,
}: {
  draft: Draft;
  definition: FunctionDefinition;
}): ReactElement {
  const workbench = useWorkbench();
  if (takesManyAlike(definition)) {
    return (
      <p className="control-group view-note">
        {draft.inputs.length} series. Click names in the list to add or remove them.
      </p>
    );
  }
  return (
    <div className="control-group">
      {definition.inputs.map((input, index) => (
        <InputControl key={input.label} definition={input} index={index} draft={draft} />
      ))}
      {comparesTwo(definition) && (
        <button className="link swap" onClick={() => editDraft(workbench, swap)}>
          <ArrowUpDown size={12} aria-hidden />
          Swap A and B
        </button>
      )}
    </div>
  );
}

function FunctionControls({
  draft,
  definition,
}: {
  draft: Draft;
  definition: FunctionDefinition;
}): ReactElement {
  const first = definition.parameters.filter((each) => !each.isFolded);
  const folded = definition.parameters.filter((each) => each.isFolded);
  const inUse =
    folded.filter(({ name }) => name in draft.settings).length + Math.sign(draft.where.length);
  return (
    <>
      <FunctionChoice definition={definition} />
      <p className="function-help">{definition.help}</p>
      <Inputs draft={draft} definition={definition} />
      <div className="control-group">
        <Parameters draft={draft} parameters={first} />
        <Condition draft={draft} />
      </div>
      <details className="more">
        <summary>
          More settings{inUse > 0 && <span className="muted"> ({inUse} in use)</span>}
        </summary>
        <div className="control-group">
          <Parameters draft={draft} parameters={folded} />
          <TimeRange draft={draft} />
        </div>
      </details>
    </>
  );
}

export function Controls(): ReactElement {
  const draft = useWorkbenchState((state) => state.draft);
  // Only a narrow screen folds them all away, into a sheet at its foot.
  const [isOpen, setOpen] = useState(false);
  const isPlain = draft?.definition === null;
  return (
    <section
      className={`controls ${isPlain ? 'controls-row' : ''} ${isOpen ? 'open' : ''}`}
      aria-label="Parameters"
    >
      <button className="controls-toggle" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <SlidersHorizontal size={14} aria-hidden />
        Settings
      </button>
      {draft?.definition && (
        <FunctionControls key={draft.definition.name} draft={draft} definition={draft.definition} />
      )}
      {draft && isPlain && (
        <>
          <Condition draft={draft} />
          <TimeRange draft={draft} />
        </>
      )}
    </section>
  );
}
