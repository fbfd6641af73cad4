import { formatCount, plural } from '../base/format';
import { sequence } from '../base/numbers';
import type { Work } from '../base/work';
import type { Advice, Input } from '../functions/common/outcome';
import type { PlannedInput } from '../functions/common/plan';
import { rowsWithin, type Interval } from '../series/interval';
import { evaluate, evaluateAt, type Surroundings } from './evaluate';

/** Gives each input its points: read, or computed, and without the rows that its filter leaves out. */
export function* loadInputs(
  planned: readonly PlannedInput[],
  loadFor: (input: PlannedInput) => Surroundings['load'],
): Work<Input[]> {
  const passesByRows = new Map<Float64Array, Uint8Array>();
  const inputs: Input[] = [];
  for (const input of planned) {
    const { source, axis, filter } = input;
    const load = loadFor(input);
    if (source.kind === 'list') {
      const values = Float64Array.from(source.values);
      inputs.push({ ...input, points: { times: sequence(values.length), values } });
      continue;
    }
    const points = source.expression
      ? yield* evaluate(source.expression, { axis, load })
      : load(source);
    if (!filter) {
      inputs.push({ ...input, points });
      continue;
    }
    const { times } = points;
    const passes =
      passesByRows.get(times) ??
      new Uint8Array(
        (yield* evaluateAt(filter, times, { axis, load })).map((value) => (value ? 1 : 0)),
      );
    passesByRows.set(times, passes);
    const values = points.values.map((value, row) => (passes[row] ? value : NaN));
    inputs.push({ ...input, points: { times, values }, filtered: { points, passes } });
    yield 0;
  }
  return inputs;
}

export function adviseOnFilter(inputs: readonly Input[], where: Interval): Advice[] {
  const { label, filtered } = inputs.find((input) => input.filtered) ?? {};
  if (!filtered) return [];
  const passes = filtered.passes.subarray(...rowsWithin(filtered.points.times, where));
  const kept = passes.reduce((count, pass) => count + pass, 0);
  const share = `${kept === 0 ? 'none' : formatCount(kept)} of the ${plural(passes.length, 'row')}`;
  return [{ text: `The condition keeps ${share} of ${label}.` }];
}
