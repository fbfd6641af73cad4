import { useEffect, useMemo, useState, type ReactElement } from 'react';
import { formatCorrelation, formatCount, plural } from '../../../core/base/format';
import { toFailure } from '../../../core/engine/failure';
import { askLong } from '../../worker/long-work';
import type { Failure } from '../../../core/engine/protocol';
import { Segmented } from '../parts/Segmented';
import type { ViewState } from '../parts/view-props';
import type { FunctionDefinition } from '../../../core/functions/common/definition';
import type { Plan } from '../../../core/functions/common/plan';
import { cov } from '../../../core/functions/cov/definition';
import { pearson } from '../../../core/functions/pearson/definition';
import { xcorr } from '../../../core/functions/xcorr/definition';
import { describeLag } from '../../../core/functions/xcorr/sentence';
import { Matrix } from './Matrix';
import type { AllPairs, RankedPair } from '../../../core/functions/pairs/run';

type Measure = NonNullable<ViewState['pairs']>;

interface PairsViewProps {
  readonly plan: Plan;
  /** Series beyond the most that the matrix takes. */
  readonly leftOut: number;
  readonly measure: Measure;
  onMeasure(measure: Measure): void;
  onOpen(definition: FunctionDefinition, first: number, second: number): void;
}

interface Filling {
  readonly plan?: Plan;
  readonly pairs?: AllPairs;
  readonly isDone?: boolean;
  readonly failure?: Failure;
}

function useAllPairs(plan: Plan): Filling {
  const [filling, setFilling] = useState<Filling>({});
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const onProgress = (_: number, pairs?: AllPairs): void => setFilling({ plan, pairs });
    askLong('Comparing all pairs', 'pairs', plan, { signal, onProgress }).then(
      (pairs) => setFilling({ plan, pairs, isDone: true }),
      (error: unknown) => {
        if (signal.aborted) return;
        const failure = toFailure(error);
        setFilling((old) => ({ plan, pairs: old.plan === plan ? old.pairs : undefined, failure }));
      },
    );
    return () => controller.abort();
  }, [plan]);
  return filling.plan === plan ? filling : {};
}

function describeDelay({ unit }: AllPairs, { lag }: RankedPair): string {
  return lag === 0 ? 'at the same time as' : `${describeLag(unit, lag)} after`;
}

function sentenceFor(names: readonly string[], { pairs, isDone, failure }: Filling): string {
  const count = plural((names.length * (names.length - 1)) / 2, 'pair');
  if (failure) return `The comparison of ${count} stopped before its end.`;
  if (!isDone) return `Comparing ${count}…`;
  if (pairs?.headline) return `The strongest of ${count}: ${pairs.headline}`;
  return `None of the ${count} has a correlation: they are constant or share no rows.`;
}

export default function PairsView(props: PairsViewProps): ReactElement {
  const { plan, leftOut, measure, onMeasure, onOpen } = props;
  const names = useMemo(() => plan.inputs.map((input) => input.label), [plan]);
  const blank = useMemo(() => new Float64Array(names.length ** 2).fill(NaN), [names]);
  const filling = useAllPairs(plan);
  const { pairs, failure } = filling;
  const isCorrelation = measure === 'correlation';
  const notes = [
    pairs && `${plural(pairs.rows, 'row')}; lags up to ${describeLag(pairs.unit, pairs.maxLag)}.`,
    plan.settings.step && `On a step of ${plan.settings.step}.`,
    plan.settings.diff === 'true' && 'Of the changes.',
    leftOut > 0 && `The last ${formatCount(leftOut)} series are left out.`,
    'Click a pair to open it.',
  ];
  return (
    <>
      <div className="summary">
        <h2 className="sentence">{sentenceFor(names, filling)}</h2>
        {failure && failure.kind !== 'cancelled' && <p role="alert">{failure.message}</p>}
      </div>
      <div className="pairs-bar">
        <Segmented
          label="The matrix shows"
          options={{ correlation: 'Correlation r', covariance: 'Covariance' }}
          value={measure}
          onChange={onMeasure}
        />
        <span className="muted">{notes.filter(Boolean).join(' ')}</span>
      </div>
      <div className="view-row" style={{ flexGrow: 1 }}>
        <Matrix
          names={names}
          values={(isCorrelation ? pairs?.correlations : pairs?.covariances) ?? blank}
          isCorrelation={isCorrelation}
          onOpen={(row, column) => onOpen(isCorrelation ? pearson : cov, row, column)}
        />
        <div className="view-side">
          <h3>Ranked by best lagged correlation</h3>
          <ol className="ranking">
            {pairs?.ranked.map((pair) => (
              <li key={`${pair.follower} ${pair.leader}`}>
                <button onClick={() => onOpen(xcorr, pair.follower, pair.leader)}>
                  <span>
                    {names[pair.follower]}
                    <br />
                    <span className="muted">{describeDelay(pairs, pair)}</span> {names[pair.leader]}
                  </span>
                  <b>{formatCorrelation(pair.correlation)}</b>
                </button>
              </li>
            ))}
          </ol>
        </div>
      </div>
    </>
  );
}
