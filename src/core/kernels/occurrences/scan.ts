import { cumsum, range } from 'd3-array';
import type { Task } from '../../base/share';
import { spread } from '../../base/spread';
import type { Work } from '../../base/work';
import scanModule from '../wasm/built/outline-scan';
import { KernelMemory } from '../wasm/kernel-memory';
import { leadOf, LEAST_WEIGHT, type Lens } from './lens';

/** outline-scan.ts names the arguments. */
type ScanKernel = Record<
  'binSums' | 'filter' | 'spread' | 'multiply' | 'score' | 'keepBest',
  (...addressesAndNumbers: number[]) => void
>;

/** All that a scan needs beside the values. It is plain data. */
export interface ScanPlan {
  readonly lenses: readonly Lens[];
  readonly bins: number;
  /** The bins at each end that the lenses' templates leave out. */
  readonly margin: number;
  /** The windows' lengths, rising. */
  readonly lengths: readonly number[];
  /** Filtered windows lie half a bin apart where that is this many rows or more, else a bin. */
  readonly finestHop: number;
  readonly height: number;
  /** Whether a swing far from the pattern's lowers a score. */
  readonly weighsSwing: boolean;
}

/** For each cell of starts, the score, start and length of its best window. */
export interface Cells {
  readonly upright: Float64Array;
  /** The same for the pattern upside down. */
  readonly inverted: Float64Array;
}

export const CELL_FIELDS = 3;
const BLOCK_ROWS = 16_384;
/** A window that is not yet fitted may have a swing this far beyond `height`. */
const HEIGHT_SLACK = 1.3;
/** A window that is not yet fitted has this share of its final correlation, or more. */
const ROUGH_SHARE = 0.95;
/** A window that swings less than the pattern by more than this is flat but for rounding. */
const MOST_HEIGHT = 1e5;
const PADDING = 80;

function layoutOf({
  lengths,
}: ScanPlan): Record<'cellRows' | 'cells' | 'blockRows' | 'reach', number> {
  const longest = lengths[lengths.length - 1];
  const cellRows = Math.ceil(lengths[0] / 2);
  const cells = Math.ceil(Math.max(BLOCK_ROWS, 8 * longest) / cellRows);
  return { cellRows, cells, blockRows: cells * cellRows, reach: Math.ceil(longest) };
}

/** Some rows of each series, from the row `origin` on. */
interface Block {
  readonly plan: ScanPlan;
  readonly series: readonly Float64Array[];
  readonly origin: number;
}

/** A shape's products with an outline are those of its sums from the end with the changes. */
function loadWeights(memory: KernelMemory<ScanKernel>, shape: Float64Array): number {
  const address = memory.reserve(shape.length);
  const weights = new Float32Array(memory.floats(address, 1).buffer, address, shape.length);
  weights.set(cumsum(shape.toReversed()).reverse());
  return address;
}

function scanBlock({ plan, series, origin }: Block): Work<Cells[]> {
  const { lenses, bins, lengths } = plan;
  const { cellRows, cells, blockRows, reach } = layoutOf(plan);
  const rows = series[0].length;
  const mostBins = Math.ceil((rows * bins) / lengths[0]) + bins + PADDING;
  const height = Math.min(MOST_HEIGHT, plan.height * HEIGHT_SLACK);
  const leastWeight = plan.weighsSwing ? LEAST_WEIGHT : 1;

  return KernelMemory.borrow<ScanKernel, Cells[]>(scanModule, function* (memory) {
    const { kernel } = memory;
    const values = series.map(() => memory.reserve(rows + reach));
    const halves = series.map(() => memory.reserve(2 * mostBins));
    const levels = memory.reserve(mostBins);
    const [changes, squares, products, ...scores] = range(5).map(() =>
      memory.reserve(mostBins / 2),
    );
    const weights = lenses.map((lens) => lens.templates.map((x) => loadWeights(memory, x.shape)));
    const bests = lenses.map(() => scores.map(() => memory.reserve(CELL_FIELDS * (cells + 1))));
    series.forEach((each, index) => memory.floats(values[index], rows).set(each));

    function scanLens(lens: number, length: number, phase: number): void {
      const hop = length / bins;
      const first = (phase * hop) / 2;
      const fitting = Math.floor((rows - length - first) / hop + 1e-9) + 1;
      const count = Math.min(fitting, Math.ceil((blockRows - first) / hop));
      const rule = [height, leastWeight, ROUGH_SHARE * lenses[lens].sure];
      lenses[lens].templates.forEach(({ filter, shape, swing }, index) => {
        const [lead, scale] = [plan.margin + leadOf(filter), 1 / (hop * swing)];
        kernel.filter(halves[index] + 8 * phase, levels, changes, count + bins, ...filter, scale);
        kernel.spread(levels + 8 * lead, squares, shape.length, count);
        kernel.multiply(changes + 4 * lead, weights[lens][index], products, shape.length, count);
        kernel.score(products, squares, ...scores, count, Number(index === 0), ...rule);
      });
      scores.forEach((each, side) => {
        kernel.keepBest(each, bests[lens][side], count, first, hop, length, cellRows);
      });
    }

    for (const [index, length] of lengths.entries()) {
      const half = length / bins / 2;
      values.forEach((each, at) => kernel.binSums(each, halves[at], Math.ceil(rows / half), half));
      // A plain outline is smooth, so every other pace will do. A filtered one is rough.
      const isAlone = lenses.length === 1;
      if (isAlone || (index - (lengths.length >> 1)) % 2 === 0) scanLens(0, length, 0);
      if (!isAlone) scanLens(1, length, 0);
      if (!isAlone && half >= plan.finestHop) scanLens(1, length, 1);
      yield index / lengths.length;
    }
    return bests.map((addresses) => {
      const [upright, inverted] = addresses.map((address) => {
        const fields = memory.floats(address, CELL_FIELDS * cells).slice();
        for (let at = 1; at < fields.length; at += CELL_FIELDS) fields[at] += origin;
        return fields;
      });
      return { upright, inverted };
    });
  });
}

export const scanTask: Task<Block, Cells[]> = { name: 'scan', run: scanBlock };

/** The cells of each lens. */
export function* scanSeries(plan: ScanPlan, series: readonly Float64Array[]): Work<Cells[]> {
  const { blockRows, cells, reach } = layoutOf(plan);
  const blocks = Math.ceil(series[0].length / blockRows);
  const room = (): Float64Array => new Float64Array(blocks * cells * CELL_FIELDS);
  const whole = plan.lenses.map(() => ({ upright: room(), inverted: room() }));
  function blockAt(block: number): Block {
    const origin = block * blockRows;
    return {
      plan,
      origin,
      series: series.map((x) => x.subarray(origin, origin + blockRows + reach)),
    };
  }
  yield* spread(scanTask, blocks, blockAt, (scanned, block) =>
    scanned.forEach(({ upright, inverted }, lens) => {
      whole[lens].upright.set(upright, block * upright.length);
      whole[lens].inverted.set(inverted, block * inverted.length);
    }),
  );
  return whole;
}
