import { graphic, use as register } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';

register(CanvasRenderer);

/** A point this many pixels from the one before changes nothing that can be seen. */
const NEGLIGIBLE = 0.3;

/** A line through x, y pairs of pixels, which a NaN breaks. A path's text would cost more to parse. */
export const Polyline = graphic.extendShape({
  shape: { points: new Float64Array() },
  buildPath(path, { points }) {
    let [lastX, lastY] = [NaN, NaN];
    for (let at = 0; at < points.length; at += 2) {
      const x = points[at];
      const y = points[at + 1];
      if (Math.abs(x - lastX) + Math.abs(y - lastY) < NEGLIGIBLE) continue;
      if (!Number.isNaN(y)) path[Number.isNaN(lastY) ? 'moveTo' : 'lineTo'](x, y);
      lastX = x;
      lastY = y;
    }
  },
});

export { graphic, init, type ECharts } from 'echarts/core';
