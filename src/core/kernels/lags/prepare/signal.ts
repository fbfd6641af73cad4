import { remembered } from '../../../base/remembered';
import { energyOf, levelTallest, newsOf, type News } from './news';
import { layering, overlapOf, type Layer, type Scale } from './scales';
import type { Transformable } from './spectra';
import { DIFFERENCE } from './whiten';

/** News that are kept, with what every pair needs of them. */
export interface KeptNews extends News, Transformable {
  readonly energy: Float64Array;
}

const TALLEST_EVENTS = 3;

function keep(news: News): KeptNews {
  return { ...news, energy: energyOf(news.values), spectra: new Map() };
}

/** Cells at every scale. Each is worked out when first asked for, and kept for the next pair. */
export class Signal {
  readonly length: number;
  /** Whether wild values are clipped. */
  readonly isClipped: boolean;
  private readonly makeLayer: (scale: Scale) => Layer;
  private readonly layers = new Map<string, Layer>();
  private readonly knownNews = new Map<Layer, KeptNews>();
  private readonly knownChanges = new Map<Layer, KeptNews>();

  constructor(cells: Float64Array, isClipped: boolean) {
    this.length = cells.length;
    this.isClipped = isClipped;
    this.makeLayer = layering(cells);
  }

  layer(scale: Scale): Layer {
    return remembered(this.layers, `${scale.width}/${scale.stride}`, () => this.makeLayer(scale));
  }

  /** By the layer's own filter. */
  news(scale: Scale): KeptNews {
    const layer = this.layer(scale);
    return remembered(this.knownNews, layer, () => {
      const news = newsOf(layer, layer.filter, this.isClipped);
      if (!this.isClipped) levelTallest(news.values, TALLEST_EVENTS * overlapOf(layer));
      return keep(news);
    });
  }

  /** From each mean to the next one that shares no cell with it. */
  changes(scale: Scale): KeptNews {
    const layer = this.layer(scale);
    return remembered(this.knownChanges, layer, () => keep(newsOf(layer, DIFFERENCE, false)));
  }
}

export type Signals = readonly [Signal, Signal];
