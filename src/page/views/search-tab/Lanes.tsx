import { useMemo, type ReactElement } from 'react';
import type { Mark } from '../../../core/functions/common/marks';
import { rangeOf } from '../../../core/functions/common/plan';
import { NORMALIZE } from '../../../core/functions/top-k/definition';
import type { SearchOutcome } from '../../../core/functions/top-k/run';
import { isOn } from '../../../core/query/parameters';
import type { Coordinates, PlotSpec } from '../../charts/spec';
import type { Stack } from '../../charts/stack';
import { StackPlot } from '../../charts/StackPlot';
import { markLayers, NO_TRACE, scaleOfLines } from '../parts/series-spec';
import type { ShownInput } from '../parts/shown';
import { usePicture } from '../parts/use-answer';
import type { ViewProps } from '../parts/view-props';

interface LanesProps extends ViewProps<SearchOutcome> {
  readonly stack: Stack;
  readonly marks?: readonly Mark[];
  /** Whether the series that need not match are shown too. They then carry the time axis. */
  readonly showsOthers: boolean;
}

interface LaneProps extends Pick<LanesProps, 'stack' | 'marks'> {
  readonly input: ShownInput;
  readonly trace?: Coordinates;
  readonly hidesX: boolean;
  readonly aside: React.ReactNode;
}

const FIRST_FURTHER = 2;
const MOST_LANES = 4;

function Lane({ stack, marks, input, trace = NO_TRACE, hidesX, aside }: LaneProps): ReactElement {
  const spec = useMemo((): PlotSpec => {
    const bands = markLayers('', marks ?? [], false);
    return {
      description: `${input.label} at the same times`,
      x: stack.scale,
      y: scaleOfLines(input.label, [trace], stack.viewport, input.color),
      hidesX,
      layers: [{ kind: 'line', trace, tone: input.color }, ...bands],
    };
  }, [stack, marks, input, trace, hidesX]);
  return <StackPlot stack={stack} spec={spec} grow={2} aside={aside} />;
}

/** The further series that must match, and the table's other series, each of which can be made to. */
export function Lanes({ result, actions, stack, marks, showsOthers }: LanesProps): ReactElement {
  const { inputs, beside, settings } = result.plan;
  const traces = usePicture(result, 'beside', stack.viewport).value;
  const further = inputs.slice(FIRST_FURTHER);
  const shown = [...further, ...(showsOthers ? beside : [])].slice(0, MOST_LANES);
  const canMatch = rangeOf(inputs[1]) && isOn(settings, NORMALIZE);

  function toggle(lane: number): void {
    const kept = inputs.map((_, of) => ({ of })).filter(({ of }) => of !== FIRST_FURTHER + lane);
    actions.setInputs(lane < further.length ? kept : [...kept, { beside: lane - further.length }]);
  }

  return (
    <>
      {shown.map((input, lane) => (
        <Lane
          key={input.label}
          {...{ stack, marks, input }}
          trace={traces?.[lane]}
          hidesX={!showsOthers || lane < shown.length - 1}
          aside={
            canMatch && (
              <label className="match-too">
                <input
                  type="checkbox"
                  aria-label={`${input.label} must match too`}
                  checked={lane < further.length}
                  onChange={() => toggle(lane)}
                />
                Must match too
              </label>
            )
          }
        />
      ))}
    </>
  );
}
