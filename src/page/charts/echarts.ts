import { CustomChart } from 'echarts/charts';
import { graphic, use as register } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';

register([CustomChart, CanvasRenderer]);

/** A line through x, y pairs of pixels, which a NaN breaks. A path's text would cost more to parse. */
const Trace = graphic.extendShape({
  // ECharts would copy an array that lay in the shape itself, for a transition.
  shape: { line: { points: new Float64Array() } },
  buildPath(path, { line: { points } }) {
    for (let at = 0; at < points.length; at += 2) {
      if (Number.isNaN(points[at + 1])) continue;
      if (Number.isNaN(points[at - 1] ?? NaN)) path.moveTo(points[at], points[at + 1]);
      else path.lineTo(points[at], points[at + 1]);
    }
  },
});
graphic.registerShape('trace', Trace);

export { init, type ECharts } from 'echarts/core';
