import { useMemo, type ReactElement } from 'react';
import { formatCorrelation, shorten } from '../../../core/base/format';
import { describeDelay } from '../../../core/functions/delay/timeline';
import type { RelatedPair } from '../../../core/functions/pairs/run';
import { Plot } from '../../charts/Plot';
import type { PlotSpec } from '../../charts/spec';
import { valueScale } from '../../charts/value-scale';

interface RankingProps {
  readonly names: readonly string[];
  readonly related: readonly RelatedPair[];
  onOpen(a: number, b: number): void;
}

const MOST_DRAWN = 16;

/** The words between a pair's two names. */
function describeLink({ finding }: RelatedPair): string {
  const { relation, timeline, delay, least, most } = finding;
  if (relation === 'cycle') return 'shares only a cycle with';
  if (relation === 'varies')
    return `${describeDelay(timeline, least)} to ${describeDelay(timeline, most)} after`;
  return delay === 0 ? 'at the same time as' : `${describeDelay(timeline, delay)} after`;
}

function rankingSpec(related: readonly RelatedPair[]): PlotSpec {
  const drawn = related.slice(0, MOST_DRAWN);
  const labels = drawn.map(({ claim, finding }, rank) => ({
    x: 0.5,
    y: MOST_DRAWN - rank - 0.5,
    text: `${shorten(claim, 56)}  (${formatCorrelation(finding.r)})`,
    style: 'plain' as const,
  }));
  return {
    description: 'The related pairs, strongest first',
    x: { ...valueScale('', { from: 0, to: 1 }), ticks: () => [] },
    y: {
      ...valueScale('Related pairs, strongest first (r)', { from: 0, to: MOST_DRAWN }),
      ticks: () => [],
    },
    margins: { left: 0, right: 0 },
    layers: [{ kind: 'labels', labels }],
  };
}

export function Ranking({ names, related, onOpen }: RankingProps): ReactElement {
  const spec = useMemo(() => rankingSpec(related), [related]);
  return (
    <div className="view-side ranking-side">
      <h3>Related pairs, by r at their delay</h3>
      {related.length === 0 && <p className="view-note">None stands out from chance.</p>}
      <ol className="ranking">
        {related.map((pair) => (
          <li key={`${pair.a} ${pair.b}`}>
            <button onClick={() => onOpen(pair.a, pair.b)}>
              <span>
                {names[pair.a]}
                <br />
                <span className="muted">{describeLink(pair)}</span> {names[pair.b]}
              </span>
              <b>{formatCorrelation(pair.finding.r)}</b>
            </button>
          </li>
        ))}
      </ol>
      {/* An exported figure is made of charts, so the list has an unseen twin that is one. */}
      <div className="ranking-figure" aria-hidden>
        <Plot spec={spec} />
      </div>
    </div>
  );
}
