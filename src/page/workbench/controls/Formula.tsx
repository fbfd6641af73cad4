import type { ReactElement } from 'react';
import { seriesInputs, type Draft, type SeriesInput } from '../../../core/functions/draft';
import { TRANSFORMS, type Transform } from '../../../core/query/expression';
import { transformOf, withExpression } from '../../presets/transforms';
import { editDraft } from '../../state/analysis';
import { useWorkbench, useWorkbenchState } from '../../state/use-workbench';
import { Field } from './Field';
import { typedPart } from './typed-part';

interface FormulaProps {
  readonly label: string;
  readonly draft: Draft;
  readonly index: number;
  readonly input: SeriesInput;
}

const CHOICES: Readonly<Record<Transform | 'formula' | 'plain', string>> = {
  plain: 'as read',
  difference: 'its changes',
  unwrap: 'unwrapped',
  smooth: 'smoothed',
  formula: 'a formula',
};

function choiceOf({ expression }: SeriesInput): keyof typeof CHOICES {
  if (!expression) return 'plain';
  return expression.kind === 'transform' && expression.of.kind === 'series'
    ? expression.name
    : 'formula';
}

export function TransformSelect({ label, index, input }: FormulaProps): ReactElement {
  const workbench = useWorkbench();
  function choose(choice: string): void {
    const { table, series } = input;
    const transform = TRANSFORMS.find((name) => name === choice);
    const left = input.expression ?? ({ kind: 'series', series: { table, series } } as const);
    const formula = {
      kind: 'operation',
      operator: '*',
      left,
      right: { kind: 'number', value: 1 },
    } as const;
    const expression = transform
      ? transformOf(transform, input)
      : choice === 'formula'
        ? formula
        : undefined;
    editDraft(workbench, (draft) => withExpression(draft, index, { table, series, expression }));
  }
  return (
    <select
      className="transform"
      aria-label={`Take ${label}`}
      value={choiceOf(input)}
      onChange={(event) => choose(event.target.value)}
    >
      {Object.entries(CHOICES).map(([choice, words]) => (
        <option key={choice} value={choice}>
          {words}
        </option>
      ))}
    </select>
  );
}

/** The text of an input's expression, where it has something to change. */
export function FormulaField({ label, draft, index, input }: FormulaProps): ReactElement | null {
  const workbench = useWorkbench();
  const part = typedPart(
    useWorkbenchState((state) => state.catalog),
    draft,
  );
  if (!input.expression || choiceOf(input) === 'difference') return null;
  function read(text: string): SeriesInput | string {
    const typed = part.read(text);
    if (typeof typed === 'string') return typed;
    return typed.definition || typed.inputs.length > 1
      ? 'Write one series, such as a - b.'
      : seriesInputs(typed)[0];
  }
  return (
    <Field
      label={`Formula of ${label}`}
      value={part.write(input.expression)}
      check={(text) => {
        const typed = read(text);
        return typeof typed === 'string' ? typed : null;
      }}
      onCommit={(text) => {
        const typed = read(text);
        if (typeof typed !== 'string')
          editDraft(workbench, (old) => withExpression(old, index, typed));
      }}
    />
  );
}
