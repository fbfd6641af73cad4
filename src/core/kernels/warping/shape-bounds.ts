import { inSlices } from '../../base/in-slices';
import { keepLayout } from '../../base/keep-layout';
import type { Work } from '../../base/work';
import boundsModule from '../wasm/built/shape-bounds';
import { KernelMemory } from '../wasm/kernel-memory';
import { Effort } from './effort';
import { GROUP_LANES, groupEffort, groupMatrix, type Grain } from './grains';

/** The exports of warping-simd/shape-bounds.ts. */
interface BoundsKernel {
  setGroups(points: number, heads: number, length: number, size: number, units: number): void;
  normalizeTwoGroups(lane: number, one: number, other: number): void;
  setMatrix(columns: number, frontier: number, width: number, segment: number): void;
  setBand(ahead: number, behind: number, lastStartRow: number): void;
  beginWarp(): void;
  warpRows(from: number, to: number, firstEndRow: number, ends: number): void;
}

/** No normalised value exceeds √length, which is this many units. More would saturate too soon. */
const GREATEST_UNITS = 16_000;
const UNSIGNED_ZERO = 32_768;

/** Writes the least and the greatest value of each column, each twice. */
function writeColumns(shape: Float64Array, segment: number, units: number, out: Uint16Array): void {
  for (let at = 0, point = 0; at < out.length; at += 4) {
    const end = at + 4 < out.length ? point + segment : shape.length;
    let least = Infinity;
    let greatest = -Infinity;
    for (; point < end; point++) {
      least = Math.min(least, shape[point]);
      greatest = Math.max(greatest, shape[point]);
    }
    out[at] = out[at + 1] = UNSIGNED_ZERO + Math.round(least * units);
    out[at + 2] = out[at + 3] = UNSIGNED_ZERO + Math.round(greatest * units);
  }
}

/** Bounds up to GROUP_LANES groups at a time. */
class GroupBounder {
  private readonly kernel: BoundsKernel;
  /** Integer steps to one standard deviation. */
  private readonly units: number;
  /** More than floating-point error can have added, here or in the exact distance. */
  private readonly slack: number;
  readonly rows: number;
  private readonly firstEndRow: number;
  private readonly pointCount: number;
  private readonly staged: Float64Array;
  private readonly addresses = new Int32Array(GROUP_LANES);
  /** The last cell of each row in which a path can end, lane by lane. */
  private readonly ends: Uint32Array;

  constructor(
    memory: KernelMemory<BoundsKernel>,
    private readonly shape: Float64Array,
    band: number,
    private readonly grain: Grain,
  ) {
    const { length } = shape;
    const { size, segment } = grain;
    const { rows, columns, ahead, behind, lastStartRow } = groupMatrix(length, band, grain);
    this.kernel = memory.kernel;
    this.units = GREATEST_UNITS / Math.sqrt(length);
    this.slack = 16 * Number.EPSILON * length ** 3;
    this.rows = rows;
    this.firstEndRow = columns - 1;
    this.pointCount = length + size - 1;
    const endCount = GROUP_LANES * (rows - this.firstEndRow);
    const staged = memory.reserve(GROUP_LANES * this.pointCount);
    const points = memory.reserve((GROUP_LANES * this.pointCount) / 2);
    const ends = memory.reserve(endCount / 2);
    const ranges = memory.reserve(columns);
    this.kernel.setGroups(points, memory.reserve(4 * size), length, size, this.units);
    this.kernel.setMatrix(ranges, memory.reserve((GROUP_LANES * columns) / 4), columns, segment);
    this.kernel.setBand(ahead, behind, lastStartRow);
    this.staged = memory.floats(staged, GROUP_LANES * this.pointCount);
    const { buffer } = this.staged;
    this.ends = new Uint32Array(buffer, ends, endCount);
    writeColumns(shape, segment, this.units, new Uint16Array(buffer, ranges, 4 * columns));
  }

  /** Normalises the groups at rising starts. A group may run past the last value. */
  load(values: Float64Array, starts: Int32Array): void {
    const { pointCount, staged, addresses } = this;
    const last = starts.length - 1;
    // Groups that overlap are copied together.
    for (let lane = 0, first = 0, place = 0; lane <= last; lane++) {
      addresses[lane] = staged.byteOffset + 8 * (place + starts[lane] - starts[first]);
      if (lane < last && starts[lane + 1] <= starts[lane] + pointCount) continue;
      const count = starts[lane] + pointCount - starts[first];
      this.stage(values, starts[first], count, place);
      place += count;
      first = lane + 1;
    }
    for (let lane = 0; lane <= last; lane += 2) {
      this.kernel.normalizeTwoGroups(lane, addresses[lane], addresses[Math.min(last, lane + 1)]);
    }
  }

  readonly warpRows = (from: number, to: number): void => {
    if (from === 0) this.kernel.beginWarp();
    this.kernel.warpRows(from, to, this.firstEndRow, this.ends.byteOffset);
  };

  /** Writes the bounds of each group's parts. */
  read(bounds: Float64Array): void {
    const { ends, firstEndRow, slack } = this;
    const { length } = this.shape;
    const { size, segment, part } = this.grain;
    const parts = size / part;
    const scale = segment / this.units;
    for (let index = 0; index < parts; index++) {
      // A path ends in the last segment that its window fills, or in the one after.
      const fromRow = Math.floor((index * part + length) / segment) - 1 - firstEndRow;
      const toRow = Math.ceil(((index + 1) * part + length - 1) / segment) - firstEndRow;
      for (let lane = 0, at = index; at < bounds.length; lane++, at += parts) {
        let least = ends[fromRow * GROUP_LANES + lane];
        for (let row = fromRow + 1; row < toRow; row++) {
          least = Math.min(least, ends[row * GROUP_LANES + lane]);
        }
        bounds[at] = Math.max(0, least * scale - slack);
      }
    }
  }

  private stage(values: Float64Array, start: number, count: number, place: number): void {
    const known = values.subarray(start, start + count);
    this.staged.set(known, place);
    if (known.length === count) return;
    this.staged.fill(known[known.length - 1], place + known.length, place + count);
  }
}

/**
 * For each part of the groups of windows at rising starts, a number that its distances to a
 * normalised pattern are sure to reach. The band is below the pattern's length.
 */
export function shapeBounds(
  values: Float64Array,
  shape: Float64Array,
  band: number,
  starts: Int32Array,
  grain: Grain,
): Work<Float64Array> {
  const parts = grain.size / grain.part;
  const cells = GROUP_LANES * groupEffort(shape.length, band, grain);
  const effort = new Effort(Math.ceil(starts.length / GROUP_LANES) * cells);
  return KernelMemory.borrow<BoundsKernel, Float64Array>(boundsModule, function* (memory) {
    const bounder = new GroupBounder(memory, shape, band, grain);
    keepLayout(bounder);
    const slicing = effort.each(cells / bounder.rows);
    const bounds = new Float64Array(starts.length * parts);
    for (let first = 0; first < starts.length; first += GROUP_LANES) {
      const end = first + GROUP_LANES;
      bounder.load(values, starts.subarray(first, end));
      yield* inSlices(bounder.rows, bounder.warpRows, slicing);
      bounder.read(bounds.subarray(first * parts, end * parts));
    }
    return bounds;
  });
}
