// Lower bounds on the shape distance of consecutive windows: a cheap one, and a tight one.
export { setWindows, measureWindows } from './bounds/windows';
export { boundByEnvelope } from './bounds/envelope';
export { setCoarseBuffers, beginCoarse, warpCoarse, finishCoarse } from './bounds/coarse';
