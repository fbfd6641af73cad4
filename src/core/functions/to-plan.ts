import { colorOf } from '../query/catalog';
import { resolveCondition } from '../query/condition';
import { printArgument } from '../query/print';
import { fullName } from '../query/resolve';
import { scalesDiffer } from '../series/summary';
import type { Plan, PlannedInput } from './common/plan';
import { axisOf, seriesInputs, writeCall, type Draft, type DraftInput } from './draft';

/** Every theme has this many colours for series. */
export const PALETTE_SIZE = 6;

function iotdbHeading(draft: Draft): string {
  if (!draft.definition) return '';
  const { name, inputs, parameters } = writeCall(draft, draft.definition, fullName);
  const written = parameters.map((each) => `"${each.name.text}"="${each.value.text}"`);
  return `${name.text}(${[...inputs.map(printArgument), ...written].join(', ')})`;
}

/** A series keeps its colour, unless the function's other input has the same. */
export function inputColors({ inputs, definition }: Draft): number[] {
  const colors = inputs.map((input) => (input.kind === 'list' ? 0 : colorOf(input) % PALETTE_SIZE));
  if (definition && colors[0] === colors[1]) colors[1] = (colors[1] + 1) % PALETTE_SIZE;
  return colors;
}

function planInput(
  input: DraftInput,
  role: string,
  qualifies: boolean,
): Omit<PlannedInput, 'color'> {
  if (input.kind === 'list') {
    return { source: input, label: `list ${role}`, seriesName: 'list', axis: { kind: 'row' } };
  }
  const { table, series, range } = input;
  const name = qualifies ? `${table.name}.${series.name}` : series.name;
  return {
    source: {
      kind: 'series',
      fileId: table.fileId,
      table: table.ownName,
      series: table.series.indexOf(series),
      range,
    },
    label: range ? `range ${role} of ${name}` : name,
    seriesName: name,
    unit: series.unit,
    axis: table.axis,
  };
}

export function toPlan(draft: Draft): Plan {
  const series = seriesInputs(draft);
  const qualifies = series.some((input) => input.table !== series[0].table);
  const colors = inputColors(draft);
  const [a, b] = series.map((input) => input.series);
  return {
    functionName: draft.definition?.name ?? 'select',
    inputs: draft.inputs.map((input, index) => ({
      ...planInput(input, draft.definition?.inputs[index].label ?? '', qualifies),
      color: colors[index],
    })),
    settings: draft.settings,
    where: resolveCondition(axisOf(draft), draft.where),
    sharesScale: !scalesDiffer(a, b) && a.unit === b.unit,
    heading: iotdbHeading(draft),
  };
}
