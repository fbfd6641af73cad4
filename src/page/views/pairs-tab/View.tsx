import { useMemo, type ReactElement } from 'react';
import { formatCorrelation } from '../../../core/base/format';
import { Segmented } from '../parts/Segmented';
import type { ViewProps } from '../parts/view-props';
import type { FunctionDefinition } from '../../../core/functions/common/definition';
import { cov } from '../../../core/functions/cov/definition';
import { pearson } from '../../../core/functions/pearson/definition';
import { xcorr } from '../../../core/functions/xcorr/definition';
import { describeLag } from '../../../core/functions/xcorr/sentence';
import { Matrix } from './Matrix';
import type { AllPairs, PairsOutcome, RankedPair } from '../../../core/functions/pairs/run';

function describeDelay({ unit }: AllPairs, { lag }: RankedPair): string {
  return lag === 0 ? 'at the same time as' : `${describeLag(unit, lag)} after`;
}

export function PairsView({ result, view, actions }: ViewProps<PairsOutcome>): ReactElement {
  const { plan, details: pairs } = result;
  const count = Math.sqrt(pairs.correlations.length);
  const names = useMemo(() => plan.inputs.slice(0, count).map(({ label }) => label), [plan, count]);
  const measure = view.measure === 'covariance' ? 'covariance' : 'correlation';
  const isCorrelation = measure === 'correlation';
  const onOpen = (definition: FunctionDefinition, first: number, second: number): void =>
    actions.openFunction(definition, [{ of: first }, { of: second }]);
  return (
    <>
      <div className="pairs-bar">
        <Segmented
          label="The matrix shows"
          options={{ correlation: 'Correlation r', covariance: 'Covariance' }}
          value={measure}
          onChange={(chosen) => actions.setView({ measure: chosen })}
        />
        <span className="muted">Click a pair to open it.</span>
      </div>
      <div className="view-row" style={{ flexGrow: 1 }}>
        <Matrix
          names={names}
          values={isCorrelation ? pairs.correlations : pairs.covariances}
          isCorrelation={isCorrelation}
          onOpen={(row, column) => onOpen(isCorrelation ? pearson : cov, row, column)}
        />
        <div className="view-side">
          <h3>Ranked by best lagged correlation</h3>
          <ol className="ranking">
            {pairs.ranked.map((pair) => (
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
