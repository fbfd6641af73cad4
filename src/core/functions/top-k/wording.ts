import { formatCount, formatValue, plural } from '../../base/format';
import { numberOf } from '../../query/parameters';
import { spanOf } from '../../series/interval';
import { spacingOf } from '../../series/spacing';
import { briefWriter } from '../../series/time-text';
import { whenWriter } from '../../series/time-words';
import type { Advice, Context } from '../common/outcome';
import { OVERLAP } from '../common/parameters';
import { FEWEST_PATTERN_POINTS, HEIGHT, isAuto, K, SIMILARITY, STRETCH } from './definition';
import { isFlat, type Events } from './events';
import type { Nearest } from './nearest';
import { percent } from './percent';

type Search = Nearest | Events;

const percentAlike = (similarity: number): string => `${percent(similarity)} alike`;

function whenOf({ inputs }: Context, { target }: Search, row: number): string {
  const { times } = target;
  return whenWriter(inputs[0].axis, spanOf(times), spacingOf(times).step)(times[row]);
}

/** Why a pattern cannot be searched for by shape, if it cannot. */
function shapeless({ method, pattern: { values } }: Search): string | undefined {
  if (method === 'values') return undefined;
  if (values.length < FEWEST_PATTERN_POINTS) {
    const size = plural(values.length, 'point');
    return `A pattern of ${size} is too short to have a shape. Take ${FEWEST_PATTERN_POINTS} or more.`;
  }
  return isFlat(values)
    ? 'The pattern is flat, so it has no shape. Take a stretch that changes.'
    : undefined;
}

function nearestSentence({ inputs: [{ label, axis }] }: Context, search: Nearest): string {
  const { target, pattern, matches, method } = search;
  if (matches.length === 0) {
    const reason =
      target.values.length === 0
        ? 'it has no points'
        : `no stretch of ${plural(pattern.values.length, 'point')} is left beside the pattern`;
    return `Nothing in ${label} can match: ${reason}.`;
  }
  const [{ start, distance }] = matches;
  const place = briefWriter(axis, spacingOf(target.times).step)(target.times[start]);
  return `In ${label}, the best match by ${method} starts at ${place} (distance ${formatValue(distance)}).`;
}

function eventSentence(context: Context, search: Events): string {
  const { inputs, settings } = context;
  const { matches, excluded, cut } = search;
  const [best] = matches;
  const where = excluded ? '' : ` in ${inputs[0].label}`;
  if (!best) {
    if (SIMILARITY.name in settings)
      return `Nothing${where || ' else'} is ${percentAlike(cut ?? 0)} or more.`;
    if (!isAuto(settings))
      return `Nothing${where || ' else'} is like it, at that length and height.`;
    return `It does not happen${where || ' again'}.`;
  }
  const [when, alike] = [whenOf(context, search, best.start), percentAlike(best.similarity)];
  if (!isAuto(settings)) return `The closest match${where}, ${when}, is ${alike}.`;
  const more = excluded ? ' more' : '';
  if (matches.length === 1) return `It happens once${more}${where}, ${when}, and is ${alike}.`;
  const count = `${formatCount(matches.length)}${more} times${where}`;
  return `It happens ${count}; the closest, ${when}, is ${alike}.`;
}

export function sentenceFor(context: Context, search: Search): string {
  return (
    shapeless(search) ??
    (search.method === 'events' ? eventSentence(context, search) : nearestSentence(context, search))
  );
}

export function smallPrintFor({ inputs, settings }: Context, search: Search): string | undefined {
  if (search.method !== 'events' || shapeless(search)) return undefined;
  const [stretch, height] = [STRETCH, HEIGHT].map((each) => numberOf(settings, each));
  const within = (factor: number): string => `1/${factor} to ${factor} times`;
  const length = stretch > 1 ? within(stretch) : 'just';
  const tall = height < Infinity ? ` and ${within(height)} as tall` : '';
  const further = inputs.slice(2).map(({ label }) => label);
  const also = further.length > 0 ? `, with ${further.join(' and ')} matching too` : '';
  const sought = `Sought by shape, ${length} as long as the pattern${tall}${also}.`;
  if (SIMILARITY.name in settings) return `${sought} The cut was set by hand.`;
  if (!isAuto(settings)) return sought;
  return `${sought} Chance look-alikes are left out.`;
}

export function describeMatch(context: Context, search: Search, row: number): string {
  const { start, distance } = search.matches[row];
  const score =
    search.method === 'events'
      ? percentAlike(search.matches[row].similarity)
      : `at a distance of ${formatValue(distance)}`;
  return `Match ${row + 1} in ${context.inputs[0].label}, ${whenOf(context, search, start)}, is ${score}.`;
}

export function adviseOnSearch({ settings }: Context, search: Search): Advice[] {
  const found = search.matches.length;
  const advice: Advice[] = [];
  if (search.method === 'events' && settings[OVERLAP.name] === 'true') {
    advice.push({ text: 'Occurrences never overlap, so overlap has no effect here.' });
  }
  if (SIMILARITY.name in settings) {
    if (!isAuto(settings)) return advice;
    const offer = { label: 'Take it from the data', settings: { [SIMILARITY.name]: null } };
    return [...advice, { text: 'A cut set by hand can let chance look-alikes in.', offer }];
  }
  if (found === 0 || isAuto(settings) || found >= numberOf(settings, K)) return advice;
  const exist = `${plural(found, 'match', 'matches')} ${found === 1 ? 'exists' : 'exist'}`;
  const asked = formatCount(numberOf(settings, K));
  return [...advice, { text: `Only ${exist}, fewer than the ${asked} asked for.` }];
}
