import { reduceToPixels, type Trace, type Viewport } from '../../series/reduce';
import type { Points } from '../../series/table';

export type LinesPicture = (viewport: Viewport) => Trace[];

export function linesPicture(lines: readonly Points[]): LinesPicture {
  return (viewport) => lines.map((points) => reduceToPixels(points, viewport));
}
