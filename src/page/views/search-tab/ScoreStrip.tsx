import { useMemo, type ReactElement } from 'react';
import { formatCount } from '../../../core/base/format';
import { clamp } from '../../../core/base/numbers';
import { NORMALIZE, SIMILARITY } from '../../../core/functions/top-k/definition';
import { percent } from '../../../core/functions/top-k/percent';
import type { SearchOutcome } from '../../../core/functions/top-k/run';
import { isOn, numberOf } from '../../../core/query/parameters';
import { Marker } from '../../charts/Marker';
import type { Stack } from '../../charts/stack';
import { StackPlot } from '../../charts/StackPlot';
import { usePicture } from '../parts/use-answer';
import type { ViewProps } from '../parts/view-props';
import { candidatesSpec, distanceSpec } from './view-specs';

interface StripProps extends ViewProps<SearchOutcome> {
  readonly stack: Stack;
}

const GROW = 2.5;

/** The distance at every position, for a search that lists the nearest windows. */
export function DistanceStrip({ result, stack }: StripProps): ReactElement {
  // A shape search's strip computes distances of its own, and must not hold the result up.
  const background = isOn(result.plan.settings, NORMALIZE);
  const strip = usePicture(result, 'strip', stack.viewport, { background }).value;
  const spec = useMemo(() => distanceSpec(stack.scale, strip), [stack, strip]);
  const isSampled = strip && strip.stride > 1;
  const aside = isSampled && `At the matches, and one position in ${formatCount(strip.stride)}`;
  return <StackPlot stack={stack} spec={spec} grow={GROW} aside={aside} />;
}

/** The candidates for an event, and the cut between those that are listed and the rest. */
export function CandidateStrip({ result, latest, actions, stack }: StripProps): ReactElement {
  const candidates = usePicture(result, 'candidates', undefined).value;
  const { cut } = result.details;
  const spec = useMemo(
    () => candidatesSpec(stack.scale, candidates, cut),
    [stack, candidates, cut],
  );
  const shown = numberOf(latest.settings, SIMILARITY, cut ?? 0);
  const hasChanceAbove = cut !== undefined && (candidates?.others.ys[0] ?? 0) > cut;
  function setCut(value: number): void {
    const text = String(Math.round(clamp(value, 0, 1) * 1000) / 1000);
    actions.setParameters({ [SIMILARITY.name]: text }, 'cut');
  }
  return (
    <StackPlot
      stack={stack}
      spec={spec}
      grow={GROW}
      aside={hasChanceAbove && 'Grey above the cut: alike, but as the background often is'}
    >
      {cut !== undefined && (
        <Marker
          label="Cut"
          along="y"
          scale={spec.y}
          value={shown}
          text={`Cut: ${percent(shown)}`}
          keyStep={0.01}
          onChange={setCut}
        />
      )}
    </StackPlot>
  );
}
