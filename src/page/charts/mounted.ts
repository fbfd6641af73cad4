import type { PlotSpec, Size } from './spec';

export interface MountedPlot {
  readonly spec: PlotSpec;
  readonly size: Size;
}

export const mountedByElement = new Map<Element, MountedPlot>();

/** The charts on the page, in reading order. */
export function mountedPlots(): MountedPlot[] {
  return [...mountedByElement]
    .sort(([a], [b]) => (a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1))
    .map(([, plot]) => plot);
}
