import { drawFigure, type Figure, type FigureContent } from './figure';
import { REPORT_FONT, type Measure } from './svg-text';

export type FigureFormat = 'png' | 'svg';

/** 2,400 pixels across: over 300 to the inch at the width of a page. */
const PNG_SCALE = 2.5;

function newCanvas(width: number = 1, height: number = 1): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d');
  if (!context) throw new Error('the browser gave no canvas to draw on');
  return context;
}

function canvasMeasure(): Measure {
  const context = newCanvas();
  return (text, { size, isBold }) => {
    context.font = `${isBold ? 'bold ' : ''}${size}px ${REPORT_FONT}`;
    return context.measureText(text).width;
  };
}

async function toPng(svg: Blob, { width, height }: Figure): Promise<Blob> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(svg) });
  const context = newCanvas(width * PNG_SCALE, Math.round(height * PNG_SCALE));
  const { canvas } = context;
  try {
    await image.decode();
    context.drawImage(image, 0, 0, canvas.width, canvas.height);
  } finally {
    URL.revokeObjectURL(image.src);
  }
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/png'));
  if (!png) throw new Error('the browser could not write a PNG');
  return png;
}

/** The PNG is a picture of the SVG, so the two cannot differ. */
export async function figureFile(content: FigureContent, format: FigureFormat): Promise<Blob> {
  const figure = drawFigure(content, canvasMeasure());
  const svg = new Blob([figure.svg], { type: 'image/svg+xml' });
  return format === 'svg' ? svg : toPng(svg, figure);
}
