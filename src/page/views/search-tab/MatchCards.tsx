import type { ReactElement } from 'react';
import { percent } from '../../../core/functions/top-k/percent';
import { useSetHover, useHover } from '../../charts/hover';
import { Sparkline } from '../../charts/Sparkline';
import type { Stack } from '../../charts/stack';
import type { Interval } from '../../../core/series/interval';
import type { Gallery } from '../../../core/functions/top-k/gallery';
import type { SearchOutcome } from '../../../core/functions/top-k/run';
import type { ShownResult } from '../parts/shown';

interface MatchCardsProps {
  readonly result: ShownResult<SearchOutcome>;
  readonly gallery?: Gallery;
  readonly stack: Stack;
  readonly chosen?: number;
  onChoose(row: number, span: Interval): void;
}

/** A small chart of each of the best matches, over the pattern. */
export function MatchCards(props: MatchCardsProps): ReactElement {
  const setHover = useSetHover();
  const { result, gallery, stack, chosen, onChoose } = props;
  const [target, pattern] = result.plan.inputs;
  const hovered = useHover((hover) => hover.row);
  // Within one day, the date would only push the telling digits out of the card.
  const [firstDay, lastDay] = [stack.span.from, stack.span.to].map(
    (time) => stack.scale.format(time).split(' ')[0],
  );
  const startOf = ({ from }: Interval): string =>
    stack.scale.format(from).replace(firstDay === lastDay ? `${firstDay} ` : '', '');
  return (
    <ul className="gallery" aria-label="Best matches" onPointerLeave={() => setHover({})}>
      {gallery?.matches.map(({ span, similarity, trace }, row) => (
        <li key={row}>
          <button
            className={`card ${row === hovered ? 'hovered' : ''}`}
            aria-label={`Match ${row + 1}, from ${stack.scale.format(span.from)}`}
            aria-pressed={row === chosen}
            onPointerEnter={() => setHover({ stackId: stack.id, row, span })}
            onClick={() => onChoose(row, span)}
          >
            <span className="card-title">
              <b>{row + 1}</b>
              <span className="ellipsis">{startOf(span)}</span>
              {similarity !== undefined && (
                <span className="card-score">{percent(similarity)}</span>
              )}
            </span>
            <Sparkline
              span={{ from: 0, to: result.details.duration }}
              lines={[
                { trace: gallery.pattern, tone: pattern.color },
                { trace, tone: target.color },
              ]}
            />
          </button>
        </li>
      ))}
    </ul>
  );
}
