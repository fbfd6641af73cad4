import { clamp } from '../../core/base/numbers';
import type { MountedPlot } from '../charts/chart-group';
import { marginsOf, type Size } from '../charts/spec';
import { LIGHT } from '../charts/theme';
import { plotHeading, rampDefinitions, type Block } from './legend';
import { plotSvg } from './plot-svg';
import {
  escapeXml,
  REPORT_FONT,
  textElement,
  wrap,
  type Measure,
  type TextStyle,
} from './svg-text';

export interface FigureContent {
  readonly title: string;
  /** Cautions about the result, under the title. */
  readonly notes: readonly string[];
  readonly plots: readonly MountedPlot[];
  /** Where the figure comes from, in small print at its foot. */
  readonly sources: readonly string[];
}

export interface Figure extends Size {
  readonly svg: string;
}

/** The same on every screen, so that the figures of one report match. */
const WIDTH = 960;
const MARGIN = 24;
const INNER_WIDTH = WIDTH - 2 * MARGIN;
/** A page has more height to give than a screen. */
const STRETCH = 1.2;
const [LOWEST_PLOT, HIGHEST_PLOT] = [90, 560];
/** A chart that shared its row with a table gets the whole width, and so needs more height. */
const LOWEST_WIDENED_PLOT = 240;
const MOST_LINES = 4;

const TITLE: TextStyle = { size: 19, color: LIGHT.ink, isBold: true };
const NOTE: TextStyle = { size: 13, color: LIGHT.muted };
const SOURCE: TextStyle = { size: 11, color: LIGHT.muted };

function space(height: number): Block {
  return { svg: '', height };
}

function paragraph(text: string, style: TextStyle, measure: Measure): Block {
  const lines = wrap(text, (line) => measure(line, style) <= INNER_WIDTH, MOST_LINES);
  const lineHeight = Math.round(style.size * 1.4);
  const svg = lines.map((line, row) => textElement(0, style.size + row * lineHeight, line, style));
  return { svg: svg.join(''), height: lines.length * lineHeight };
}

function plotBlocks({ spec, size }: MountedPlot, widest: number, measure: Measure): Block[] {
  const { top, bottom } = marginsOf(spec);
  const lowest = size.width < 0.9 * widest ? LOWEST_WIDENED_PLOT : LOWEST_PLOT;
  const area = clamp((size.height - top - bottom) * STRETCH, lowest, HIGHEST_PLOT);
  const height = Math.round(top + area + bottom);
  return [
    space(12),
    plotHeading(spec, INNER_WIDTH, measure),
    { svg: plotSvg(spec, { width: INNER_WIDTH, height }), height },
  ];
}

export function drawFigure(content: FigureContent, measure: Measure): Figure {
  const { title, notes, plots, sources } = content;
  const widest = Math.max(...plots.map(({ size }) => size.width));
  const blocks = [
    paragraph(title, TITLE, measure),
    ...notes.map((note) => paragraph(note, NOTE, measure)),
    ...plots.flatMap((plot) => plotBlocks(plot, widest, measure)),
    space(12),
    ...sources.map((source) => paragraph(source, SOURCE, measure)),
  ];
  let y = MARGIN;
  const placed = blocks.map((block) => {
    const group = block.svg && `<g transform="translate(${MARGIN} ${y})">${block.svg}</g>\n`;
    y += block.height;
    return group;
  });
  const height = y + MARGIN;
  const size = `width="${WIDTH}" height="${height}"`;
  const svg = [
    '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ' +
      `${size} viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="${REPORT_FONT}">`,
    `<title>${escapeXml(title)}</title>`,
    `<desc>${escapeXml(plots.map(({ spec }) => spec.description).join('. '))}</desc>`,
    rampDefinitions(),
    `<rect ${size} fill="${LIGHT.surface}"/>`,
    `${placed.join('')}</svg>\n`,
  ];
  return { svg: svg.join('\n'), width: WIDTH, height };
}
