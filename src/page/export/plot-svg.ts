import { use as register } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { drawPlot } from '../charts/draw';
import { init } from '../charts/echarts';
import type { PlotSpec, Size } from '../charts/spec';
import { FONT, LIGHT } from '../charts/theme';
import { legalXml, REPORT_FONT } from './svg-text';

register([SVGRenderer]);

const OUTER_ELEMENT = /^<svg[^>]*>|<\/svg>$/g;
/** Only rules for hovering. Names cannot look like this, since ECharts escapes them. */
const STYLE_SHEET = /<style[^]*?<\/style>/g;

/** A chart's elements as SVG, drawn by the same code as on the page, in the light theme. */
export function plotSvg(spec: PlotSpec, size: Size): string {
  const chart = init(null, null, { renderer: 'svg', ssr: true, ...size });
  try {
    drawPlot(chart, spec, LIGHT, size);
    const inner = chart.renderToSVGString().replace(OUTER_ELEMENT, '').replace(STYLE_SHEET, '');
    // Left alone, SVG would keep a raster's proportions, and so take it off its axes.
    const stretched = inner.replaceAll('<image ', '<image preserveAspectRatio="none" ');
    return legalXml(stretched).replaceAll(FONT, REPORT_FONT);
  } finally {
    chart.dispose();
  }
}
