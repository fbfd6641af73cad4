import type { Threads } from '../../base/work';
import { plainBlocksTask, type PlainForm, type PlainRows } from '../../kernels/scanning/plain-rows';
import type { Chunk } from '../bytes/slices';

export interface ScannedBlock extends Chunk {
  /** Set if another thread has scanned the block in time. */
  readonly scanned?: PlainRows;
}

interface Bundle {
  readonly blocks: Chunk[];
  scanned?: PlainRows[];
  callOff?: () => void;
}

const BLOCKS_IN_BUNDLE = 8;
const BUNDLES_FOR_THREAD = 4;
/** Most passes that stop early have done so by now. */
const FIRST_BLOCKS = 32;
/** After this many bundles in a row without a plain block, the file is taken to have none. */
const MOST_IN_VAIN = 4;

/**
 * Passes blocks on in order, and meanwhile has other threads scan some that lie ahead. It never
 * waits for them. `describe` tells how to scan, unless scanned cells would be of no use.
 */
export async function* scanAhead(
  source: AsyncIterable<Chunk>,
  lendThreads: () => Threads | undefined,
  describe: () => PlainForm | null,
): AsyncGenerator<ScannedBlock> {
  const ahead: Bundle[] = [];
  let passed = 0;
  let inVain = 0;

  function deal(threads: Threads): void {
    const form = describe();
    while (form && threads.room > 0) {
      // The farthest leaves its thread the most time.
      const bundle = ahead.findLast(
        ({ blocks, callOff }) => !callOff && blocks.length === BLOCKS_IN_BUNDLE,
      );
      if (!bundle) return;
      const input = { form, blocks: bundle.blocks.map(({ bytes }) => bytes) };
      bundle.callOff = threads.send(plainBlocksTask.name, input, (output) => {
        bundle.scanned = output as PlainRows[];
        inVain = bundle.scanned.some(({ count }) => count > 0) ? 0 : inVain + 1;
      });
    }
  }

  function* passOn(bundles: number, threads?: Threads): Generator<ScannedBlock> {
    while (ahead.length > bundles) {
      const [{ blocks, scanned, callOff }] = ahead.splice(0, 1);
      callOff?.();
      for (const [index, block] of blocks.entries()) {
        if (threads) deal(threads);
        yield { ...block, scanned: scanned?.[index] };
      }
    }
  }

  try {
    for await (const block of source) {
      const isWorthIt = ++passed > FIRST_BLOCKS && inVain < MOST_IN_VAIN && describe() !== null;
      const threads = isWorthIt ? lendThreads() : undefined;
      if (!threads?.count) {
        yield* passOn(0);
        yield block;
        continue;
      }
      if ((ahead.at(-1)?.blocks.length ?? BLOCKS_IN_BUNDLE) === BLOCKS_IN_BUNDLE) {
        yield* passOn(BUNDLES_FOR_THREAD * (threads.count + 1), threads);
        ahead.push({ blocks: [] });
      }
      // The source reuses its buffer.
      ahead[ahead.length - 1].blocks.push({ ...block, bytes: block.bytes.slice() });
    }
    yield* passOn(0);
  } finally {
    for (const { callOff } of ahead) callOff?.();
  }
}
