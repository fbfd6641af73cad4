import type { TaskList } from './serve-tasks';

/** Every task that is given to `share` or `spread`. A thread loads only those that it is asked for. */
export const TASKS: TaskList = {
  plainBlocks: async () => (await import('../kernels/scanning/plain-rows')).plainBlocksTask,
  sweepStretch: async () => (await import('../kernels/warping/end-distances')).sweepTask,
  scoreWindows: async () => (await import('../kernels/warping/score-windows')).scoreTask,
  blockPair: async () => (await import('../kernels/profile/block-pair')).blockPairTask,
  pairStrip: async () => (await import('../functions/pairs/strips')).stripTask,
  scan: async () => (await import('../kernels/occurrences/scan')).scanTask,
};
