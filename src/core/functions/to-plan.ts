import { resolveCondition } from '../query/condition';
import { measurementsOf, type Located } from '../query/catalog';
import { mapSeries, partsOf, seriesIn } from '../query/expression';
import { printArgument, printExpression } from '../query/print';
import { fullName } from '../query/resolve';
import { describeLength } from '../series/duration';
import type { Advice, Plan, PlannedInput, SeriesAddress } from './common/plan';
import {
  axisOf,
  seriesInputs,
  seriesRead,
  wholeSeries,
  writeCall,
  type Draft,
  type SeriesInput,
} from './draft';
import { checkLengths, settingsInPoints, stepOf } from './lengths';

function iotdbHeading(draft: Draft): string {
  if (draft.definition?.origin !== 'iotdb') return '';
  const { name, inputs, parameters } = writeCall(draft, draft.definition, fullName);
  const written = parameters.map((each) => `"${each.name.text}"="${each.value.text}"`);
  return `${name.text}(${[...inputs.map(printArgument), ...written].join(', ')})`;
}

function addressOf({ table, series }: Located): SeriesAddress {
  const place = series.labels
    ? table.series.length + table.states.indexOf(series)
    : table.series.indexOf(series);
  const parts = table.parts?.map(({ fileId, ownName }) => ({ fileId, table: ownName }));
  return { fileId: table.fileId, table: table.ownName, series: place, parts };
}

function planSeries(input: SeriesInput, role: string, qualifies: boolean): PlannedInput {
  const { table, series, expression, range } = input;
  const nameOf = (each: Located): string =>
    (qualifies ? `${each.table.name}.` : '') + each.series.name;
  const name = expression ? printExpression(expression, nameOf) : nameOf(input);
  const isArithmetic = expression && partsOf(expression).some(({ kind }) => kind === 'operation');
  return {
    source: {
      kind: 'series',
      ...addressOf(input),
      expression: expression && mapSeries(expression, addressOf),
      range,
    },
    label: range ? `range ${role} of ${name}` : name,
    seriesName: name,
    unit: isArithmetic ? undefined : series.unit,
    axis: table.axis,
  };
}

function planInput(
  { definition, inputs, filter }: Draft,
  index: number,
  qualifies: boolean,
): PlannedInput {
  const input = inputs[index];
  const { label = '', sketchable: isPattern } = definition?.inputs[index] ?? {};
  if (input.kind === 'list') {
    return { source: input, label: `list ${label}`, seriesName: 'list', axis: { kind: 'row' } };
  }
  const planned = planSeries(input, label, qualifies);
  if (!filter || input.range || isPattern) return planned;
  return { ...planned, filter: mapSeries(filter, addressOf) };
}

function adviseOnExpressions(draft: Draft): Advice[] {
  return seriesInputs(draft).flatMap(({ table, series, expression }) => {
    const apart = seriesIn(expression).find(
      (other) => other.table !== table || other.series.rowSet !== series.rowSet,
    );
    if (!apart) return [];
    const names = `${series.name} and ${apart.series.name}`;
    return [
      { text: `${names} lie on different rows, so the sparser one is filled in between its own.` },
    ];
  });
}

function adviseOnStep(draft: Draft): Advice[] {
  const step = stepOf(draft);
  if (step === null) return [];
  return [{ text: `Analysed as the mean of every ${describeLength(axisOf(draft), step)}.` }];
}

const MOST_OTHERS = 3;

/** The series that a view draws beside the inputs. */
export function drawnBeside(draft: Draft): SeriesInput[] {
  const read = seriesRead({ ...draft, filter: undefined });
  const tables = [...new Set(read.map(({ table }) => table))];
  if (!draft.definition) {
    return tables.flatMap((table) => table.states.map((series) => wholeSeries({ table, series })));
  }
  if (!draft.definition.showsOthers) return [];
  return measurementsOf(tables.slice(0, 1))
    .filter(({ series }) => read.every((input) => input.series !== series))
    .slice(0, MOST_OTHERS)
    .map(wholeSeries);
}

export function toPlan(draft: Draft): Plan {
  const read = seriesRead({ ...draft, filter: undefined });
  const qualifies = read.some(({ table }) => table !== read[0].table);
  return {
    functionName: draft.definition?.name ?? 'select',
    inputs: draft.inputs.map((_, index) => planInput(draft, index, qualifies)),
    beside: drawnBeside(draft).map((state) => planSeries(state, '', qualifies)),
    settings: settingsInPoints(draft),
    where: resolveCondition(axisOf(draft), draft.where),
    advice: [...checkLengths(draft), ...adviseOnExpressions(draft), ...adviseOnStep(draft)],
    heading: iotdbHeading(draft),
  };
}
