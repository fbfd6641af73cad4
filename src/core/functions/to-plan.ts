import { resolveCondition } from '../query/condition';
import { printArgument } from '../query/print';
import { fullName } from '../query/resolve';
import type { Plan, PlannedInput } from './common/plan';
import { axisOf, seriesInputs, writeCall, type Draft, type DraftInput } from './draft';
import { checkLengths, settingsInPoints } from './lengths';

function iotdbHeading(draft: Draft): string {
  if (draft.definition?.origin !== 'iotdb') return '';
  const { name, inputs, parameters } = writeCall(draft, draft.definition, fullName);
  const written = parameters.map((each) => `"${each.name.text}"="${each.value.text}"`);
  return `${name.text}(${[...inputs.map(printArgument), ...written].join(', ')})`;
}

function planInput(input: DraftInput, role: string, qualifies: boolean): PlannedInput {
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
  return {
    functionName: draft.definition?.name ?? 'select',
    inputs: draft.inputs.map((input, index) =>
      planInput(input, draft.definition?.inputs[index]?.label ?? '', qualifies),
    ),
    settings: settingsInPoints(draft),
    where: resolveCondition(axisOf(draft), draft.where),
    advice: checkLengths(draft),
    heading: iotdbHeading(draft),
  };
}
