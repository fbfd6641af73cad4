import { useMemo, type ReactElement } from 'react';
import type { FunctionDefinition } from '../../../core/functions/common/definition';
import { cov } from '../../../core/functions/cov/definition';
import { delay } from '../../../core/functions/delay/definition';
import type { PairsOutcome, PlainMatrices } from '../../../core/functions/pairs/run';
import { pearson } from '../../../core/functions/pearson/definition';
import { Segmented } from '../parts/Segmented';
import type { ShownResult } from '../parts/shown';
import { usePicture } from '../parts/use-answer';
import type { ViewProps } from '../parts/view-props';
import { Matrix } from './Matrix';
import { Ranking } from './Ranking';
import './pairs.css';

const MEASURES = { delay: 'r at the delay', correlation: 'Plain r', covariance: 'Covariance' };

interface PlainMatrixProps {
  readonly result: ShownResult<PairsOutcome>;
  readonly names: readonly string[];
  readonly measure: keyof PlainMatrices;
  onOpen(row: number, column: number): void;
}

function PlainMatrix({ result, names, measure, onOpen }: PlainMatrixProps): ReactElement {
  const matrices = usePicture(result, 'plain', undefined).value;
  const blank = useMemo(() => new Float64Array(names.length ** 2).fill(NaN), [names]);
  const values = matrices?.[measure].length === blank.length ? matrices[measure] : blank;
  return (
    <Matrix
      names={names}
      values={values}
      isCorrelation={measure === 'correlation'}
      onOpen={onOpen}
    />
  );
}

export function PairsView({ result, view, actions }: ViewProps<PairsOutcome>): ReactElement {
  const { plan } = result;
  const { count, fits, related } = result.details;
  const names = useMemo(() => plan.inputs.slice(0, count).map(({ label }) => label), [plan, count]);
  const measure =
    view.measure === 'covariance' || view.measure === 'correlation' ? view.measure : 'delay';

  const opener = (definition: FunctionDefinition) => (a: number, b: number) => {
    actions.openFunction(definition, [{ of: a }, { of: b }]);
    // This view is about to go, and the keyboard's focus would go with it.
    document.querySelector<HTMLElement>('.sentence')?.focus();
  };
  return (
    <>
      <div className="pairs-bar">
        <Segmented
          label="The matrix shows"
          options={MEASURES}
          value={measure}
          onChange={(chosen) => actions.setView({ measure: chosen })}
        />
        <span className="muted">
          {measure === 'delay'
            ? 'A blank cell is no more than chance.'
            : 'With no delay, and not judged.'}{' '}
          Click a pair to open it.
        </span>
      </div>
      <div className="view-row" style={{ flexGrow: 1 }}>
        {measure === 'delay' ? (
          <Matrix names={names} values={fits} isCorrelation onOpen={opener(delay)} />
        ) : (
          <PlainMatrix
            result={result}
            names={names}
            measure={measure}
            onOpen={opener(measure === 'covariance' ? cov : pearson)}
          />
        )}
        <Ranking names={names} related={related} onOpen={opener(delay)} />
      </div>
    </>
  );
}
