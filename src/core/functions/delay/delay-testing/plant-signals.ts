import { range } from 'd3-array';
import { seededNormal, seededRandom } from '../../../base/random';

/** Synthetic signals of the kinds that a plant produces. Each call gives a fresh one. */
export function plantSignals(seed: number) {
  const [uniform, normal] = [seededRandom(seed), seededNormal(-seed)];
  const decaying = (values: number[], memory: number) => {
    let level = 0;
    return values.map((value) => (level = memory * level + value));
  };
  const slow = (length: number, memory = 0.9) =>
    decaying(
      range(length).map(() => normal() * Math.sqrt(1 - memory ** 2)),
      memory,
    );
  const toggling = (length: number, turnOn: number, turnOff: number) => {
    let state = 0;
    return range(length).map(
      () => (state = uniform() < (state ? turnOff : turnOn) ? 1 - state : state),
    );
  };
  const noisy = (values: number[], size: number) => values.map((value) => value + size * normal());
  const kinds: Record<string, (length: number) => number[]> = {
    slow,
    'random walk': (length) => decaying(range(length).map(normal), 1),
    'sparse events': (length) =>
      range(length).map(() => (uniform() < 0.015 ? 2 + 3 * uniform() : 0)),
    bursts: (length) => toggling(length, 0.01, 0.04).map((on) => 2 * on * normal()),
    'heavy tails': (length) =>
      decaying(
        range(length).map(() => normal() / Math.hypot(normal(), normal())),
        0.6,
      ),
    counts: (length) => slow(length).map((level) => Math.floor(Math.exp(level) * 2 * uniform())),
    switch: (length) => toggling(length, 0.015, 0.015).map((on) => 3 * on),
    'level shifts': (length) =>
      noisy(
        decaying(
          range(length).map(() => (uniform() < 0.003 ? 8 * normal() : 0)),
          1,
        ),
        1,
      ),
    'working hours': (length) => {
      const opens = Math.floor(24 * uniform());
      return slow(length).map((level, hour) => level + ((hour + opens) % 24 < 9 ? 5 : 0));
    },
  };
  return { kinds, slow, noisy, uniform };
}

/** A signal `lag` rows later, and the signal. */
export function delayed(signal: number[], lag: number) {
  return { a: signal.slice(0, signal.length - lag), b: signal.slice(lag) };
}
