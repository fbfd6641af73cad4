import { spread, type Task } from '../../base/spread';
import type { Work } from '../../base/work';
import scanModule from '../wasm/built/outline-scan';
import { KernelMemory } from '../wasm/kernel-memory';
import { leadOf, LEAST_WEIGHT, type Lens } from './lens';

interface ScanKernel {
  binSums(values: number, sums: number, count: number, width: number): void;
  filter(halves: number, changes: number, count: number, a: number, b: number, scale: number): void;
  setRule(height: number, leastWeight: number, sure: number): void;
  correlate(...addressesAndCounts: number[]): void;
  keepBest(...addressesAndCounts: number[]): void;
}

/** All that a scan needs beside the values. It is plain data. */
export interface ScanPlan {
  readonly lenses: readonly Lens[];
  readonly bins: number;
  /** The windows' lengths, rising. */
  readonly lengths: readonly number[];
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
const BLOCK_ROWS = 32_768;
/** A window that is not yet fitted may have a swing this far beyond `height`. */
const HEIGHT_SLACK = 1.3;
/** A window that is not yet fitted has this share of its final correlation, or more. */
const ROUGH_SHARE = 0.95;
const PADDING = 8;

function layoutOf({ lengths }: ScanPlan) {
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

function scanBlock({ plan, series, origin }: Block): Work<Cells[]> {
  const { lenses, bins, lengths } = plan;
  const { cellRows, cells, blockRows } = layoutOf(plan);
  const rows = series[0].length;
  const mostBins = Math.ceil((rows * bins) / lengths[0]) + bins + PADDING;

  return KernelMemory.borrow<ScanKernel, Cells[]>(scanModule, function* (memory) {
    const { kernel } = memory;
    const values = series.map(() => memory.reserve(rows + 2 * lengths[lengths.length - 1]));
    const halves = series.map(() => memory.reserve(2 * mostBins));
    const [changes, lows, highs] = [0, 1, 2].map(() => memory.reserve(mostBins / 2));
    const shapes = lenses.map(() => series.map(() => memory.reserve(bins / 2)));
    const bests = lenses.map(() => [0, 1].map(() => memory.reserve(CELL_FIELDS * (cells + 1))));
    series.forEach((each, index) => memory.floats(values[index], rows).set(each));
    lenses.forEach(({ templates }, lens) =>
      templates.forEach(({ shape }, index) => {
        const { buffer, byteOffset } = memory.floats(shapes[lens][index], 1);
        new Float32Array(buffer, byteOffset, bins).set(shape);
      }),
    );

    function scanLens(lens: number, length: number, phase: number): void {
      const { templates, sure } = lenses[lens];
      const hop = length / bins;
      const first = (phase * hop) / 2;
      const fitting = Math.floor((rows - length - first) / hop + 1e-9) + 1;
      const count = Math.min(fitting, Math.ceil((blockRows - first) / hop));
      if (count <= 0) return;
      kernel.setRule(
        plan.height * HEIGHT_SLACK,
        plan.weighsSwing ? LEAST_WEIGHT : 1,
        ROUGH_SHARE * sure,
      );
      templates.forEach(({ filter, shape, swing }, index) => {
        kernel.filter(
          halves[index] + 8 * phase,
          changes,
          count + bins,
          ...filter,
          1 / (hop * swing),
        );
        const from = changes + 4 * leadOf(filter);
        kernel.correlate(
          from,
          shapes[lens][index],
          shape.length,
          count,
          lows,
          highs,
          Number(index === 0),
        );
      });
      kernel.keepBest(lows, 1, count, first, hop, length, bests[lens][0], 1 / cellRows);
      kernel.keepBest(highs, -1, count, first, hop, length, bests[lens][1], 1 / cellRows);
    }

    for (const [done, length] of lengths.entries()) {
      const half = length / bins / 2;
      values.forEach((each, index) =>
        kernel.binSums(each, halves[index], Math.ceil(rows / half), half),
      );
      // A filtered outline is rougher, so its windows lie half a bin apart.
      for (let lens = 0; lens < lenses.length; lens++) {
        for (let phase = 0; phase <= lens; phase++) scanLens(lens, length, phase);
      }
      yield done / lengths.length;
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
    return { plan, origin, series: series.map((x) => x.slice(origin, origin + blockRows + reach)) };
  }
  yield* spread(scanTask, blocks, blockAt, (scanned, block) =>
    scanned.forEach(({ upright, inverted }, lens) => {
      whole[lens].upright.set(upright, block * upright.length);
      whole[lens].inverted.set(inverted, block * inverted.length);
    }),
  );
  return whole;
}
