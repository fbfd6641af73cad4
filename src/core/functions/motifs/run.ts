import { min } from 'd3-array';
import { formatCount } from '../../base/format';
import { portion, type Work } from '../../base/work';
import { findOccurrences } from '../../kernels/occurrences/occurrences';
import { isSurePair } from '../../kernels/occurrences/sure-pair';
import { findMotifs, type Motif } from '../../kernels/profile/motifs';
import type { Windows } from '../../kernels/profile/window-runs';
import { numberOf } from '../../query/parameters';
import type { Context } from '../common/outcome';
import { discoveryOutcome, wordsFor, type DiscoveryOutcome } from '../discovery/outcome';
import { FINDS } from '../discovery/parameters';
import { discover, type Survey } from '../discovery/survey';

const FEWEST_POINTS_TO_JUDGE = 8;
/** The pair was chosen for being alike, so it takes further occurrences to show that it recurs. */
const CONVINCING_REPEATS = 3;

/** Every series has a closest pair. This one counts if chance would not give it. */
function* recurs({ values, window }: Windows, [first, second]: Motif): Work<boolean> {
  if (window < FEWEST_POINTS_TO_JUDGE) return false;
  if (isSurePair(values, window, first.start, second.start)) return true;
  const { listed } = yield* findOccurrences({
    series: [values],
    patterns: [values.subarray(first.start, first.start + window)],
    excluded: { start: first.start, end: first.start + window - 1 },
    stretch: 1,
    height: Infinity,
    bend: 0,
    cut: 'auto',
    k: CONVINCING_REPEATS,
  });
  return listed.length >= CONVINCING_REPEATS;
}

function* conclude(survey: Survey): Work<DiscoveryOutcome> {
  const { context, windows, profile } = survey;
  const motifs = yield* findMotifs(windows, profile, numberOf(context.settings, FINDS));
  const [best] = motifs;
  const standsOut = motifs.length > 0 && (yield* portion(recurs(windows, best), 1, 1));
  const finds = motifs.flatMap((motif, index) =>
    motif.map((each) => ({ ...each, rank: index + 1 })),
  );
  const { label, length, when } = wordsFor(survey);
  const pair = (): string => `${when(best[0].start)} and ${when(best[1].start)}`;
  const times = ({ length: count }: Motif): string =>
    count === 2 ? 'twice' : `${formatCount(count)} times`;
  return discoveryOutcome(survey, {
    finds,
    standsOut,
    sentence: () =>
      standsOut
        ? `One shape of ${length} occurs ${times(best)} in ${label}, first ${when(min(best, (each) => each.start) ?? 0)}.`
        : `No shape in ${label} stands out from the rest. The closest pair starts ${pair()}.`,
    method: 'Beside each closest pair are listed the stretches that are nearly as close.',
    seeks: 'least',
    compare(row) {
      const { rank, start } = finds[row];
      const motif = motifs[rank - 1];
      return {
        title: `Shape ${rank} of ${label} occurs ${times(motif)}, one of them ${when(start)}.`,
        others: motif.map((each) => each.start).filter((other) => other !== start),
      };
    },
  });
}

export function runMotifs(context: Context): Work<DiscoveryOutcome> {
  return discover(context, { admitsFlats: false, laterShare: 0.4, conclude });
}
