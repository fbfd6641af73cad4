import { layering, newsOf, type Layer, type Scale } from './scales';
import type { Transformable } from './spectra';

/** A layer's news by its own filter. */
export interface News extends Transformable {
  /** Entry i is the sum of the first i squares. */
  readonly energy: Float64Array;
}

/** A normal series has a kurtosis of 3. */
const HEAVY_KURTOSIS = 5;

function remembered<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!known.has(key)) known.set(key, make());
  return known.get(key)!;
}

/** Cells at every scale. Each is worked out when first asked for, and kept for the next pair. */
export class Signal {
  readonly length: number;
  /** Whether wild values are clipped. */
  readonly isClipped: boolean;
  private readonly makeLayer: (scale: Scale) => Layer;
  private readonly layers = new Map<string, Layer>();
  private readonly knownNews = new Map<Layer, News>();
  private readonly tails = new Map<Layer, boolean>();

  constructor(cells: Float64Array, isClipped: boolean) {
    this.length = cells.length;
    this.isClipped = isClipped;
    this.makeLayer = layering(cells);
  }

  layer(scale: Scale): Layer {
    return remembered(this.layers, `${scale.width}/${scale.stride}`, () => this.makeLayer(scale));
  }

  news(scale: Scale): News {
    const layer = this.layer(scale);
    return remembered(this.knownNews, layer, () => {
      const values = newsOf(layer, layer.filter, this.isClipped);
      const energy = new Float64Array(values.length + 1);
      for (let i = 0; i < values.length; i++) energy[i + 1] = energy[i] + values[i] * values[i];
      return { values, energy, spectra: new Map() };
    });
  }

  /** Whether a few values hold much of the news, before any clipping. */
  hasEvents(scale: Scale): boolean {
    const layer = this.layer(scale);
    return remembered(this.tails, layer, () => {
      const news = newsOf(layer, layer.filter, false);
      let [squares, fourths] = [0, 0];
      for (let i = 0; i < news.length; i++) {
        const square = news[i] * news[i];
        squares += square;
        fourths += square * square;
      }
      return fourths > HEAVY_KURTOSIS * squares;
    });
  }
}
