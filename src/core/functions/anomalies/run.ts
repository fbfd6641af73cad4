import { formatValue } from '../../base/format';
import type { Work } from '../../base/work';
import { farthestWindows } from '../../kernels/profile/ranking';
import { numberOf } from '../../query/parameters';
import type { Context } from '../common/outcome';
import { discoveryOutcome, wordsFor, type DiscoveryOutcome } from '../discovery/outcome';
import { FINDS } from '../discovery/parameters';
import { discover, type Survey } from '../discovery/survey';
import { judgeOddness, type Oddness } from './stands-out';

function describeDistance(distance: number, { usual, standsOut }: Oddness): string {
  if (!(usual > 1e-6 * distance)) return standsOut ? 'Most others have an exact copy.' : '';
  const times = formatValue(distance / usual, 2);
  const verdict = standsOut ? '' : ', too little to rule chance out';
  return `The first is ${times} times as far from its closest match as is usual${verdict}.`;
}

function* conclude(survey: Survey): Work<DiscoveryOutcome> {
  const { context, points, windows, candidates, profile } = survey;
  const { distances, nearest } = profile;
  const k = numberOf(context.settings, FINDS);
  const starts = yield* farthestWindows(distances, candidates, windows.window, k);
  const [first] = starts;
  const oddness = starts.length > 0 ? judgeOddness(windows, profile, first) : undefined;
  const { label, length, when } = wordsFor(survey);
  return discoveryOutcome(survey, {
    finds: starts.map((start, row) => ({ rank: row + 1, start, distance: distances[start] })),
    standsOut: oddness?.standsOut ?? false,
    oddness: oddness && distances[first] / oddness.usual,
    sentence: () =>
      oddness?.standsOut
        ? `The oddest stretch of ${label} starts ${when(first)}.`
        : `Nothing in ${label} stands out from the rest. Its least usual stretch starts ${when(first)}.`,
    method: oddness ? describeDistance(distances[first], oddness) : '',
    seeks: 'greatest',
    moreColumns: [
      { name: 'nearest', kind: 'time', at: (row) => points.times[nearest[starts[row]]] },
    ],
    compare: (row) => ({
      title:
        `Odd stretch ${row + 1} of ${label}: the ${length} starting ${when(starts[row])}, ` +
        `and its closest match, ${when(nearest[starts[row]])}.`,
      others: [nearest[starts[row]]],
    }),
  });
}

export function runAnomalies(context: Context): Work<DiscoveryOutcome> {
  return discover(context, { admitsFlats: true, laterShare: 0.02, conclude });
}
