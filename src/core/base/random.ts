/** Uniform numbers in [0, 1) that repeat for a seed: a 32-bit counter through an integer hash. */
export function seededRandom(seed: number): () => number {
  let counter = Math.imul(seed, 0x2545f491);
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  };
}

/** Standard normal numbers, by the Box-Muller transform. */
export function seededNormal(seed: number): () => number {
  const random = seededRandom(seed);
  return () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

export function randomWalk(length: number, seed: number): Float64Array {
  const normal = seededNormal(seed);
  const walk = new Float64Array(length);
  for (let i = 1; i < length; i++) walk[i] = walk[i - 1] + normal();
  return walk;
}
