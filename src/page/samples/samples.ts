import seattleWeatherUrl from './seattle-weather.csv?url';

interface SampleFile {
  readonly name: string;
  readonly credit: string;
  text(): string | Promise<string>;
}

export interface Sample {
  /** Links and saved work hold this, so it never changes. */
  readonly id: string;
  readonly topic: string;
  readonly question: string;
  readonly file: SampleFile;
  readonly query: string;
}

function synthetic(name: keyof typeof import('./synthetic')): SampleFile {
  const text = async (): Promise<string> => (await import('./synthetic'))[name]();
  return { name: `synthetic_${name}.csv`, credit: 'Synthetic data.', text };
}

const SEATTLE: SampleFile = {
  name: 'seattle_weather.csv',
  credit:
    'Daily weather in Seattle, 2012 to 2015. From NOAA (public domain), by way of vega-datasets.',
  async text() {
    const response = await fetch(seattleWeatherUrl);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return response.text();
  },
};

/** The first is what a first visit shows. */
export const SAMPLES: readonly Sample[] = [
  {
    id: 'heartbeat',
    topic: 'Search',
    question: 'Where else does this odd heartbeat occur?',
    file: synthetic('heartbeat'),
    query:
      'select top_k_dtw_sliding_window(ecg, ecg[2025-03-03 08:00:04.100 .. 2025-03-03 08:00:04.990], ' +
      "'k'='auto', 'normalize'='true', 'stretch'='2') from synthetic_heartbeat",
  },
  {
    id: 'pump',
    topic: 'Search',
    question: 'When did the pump clog again, going by both its flow and its current?',
    file: synthetic('pump'),
    query:
      'select top_k_dtw_sliding_window(flow, flow[2025-03-03 11:20:00 .. 2025-03-03 12:29:00], ' +
      "current, 'k'='auto', 'normalize'='true', 'stretch'='2') from synthetic_pump",
  },
  {
    id: 'office',
    topic: 'Discover',
    question: 'Which day was unlike any other in an office’s power?',
    file: synthetic('office'),
    query: 'select anomalies(power) from synthetic_office',
  },
  {
    id: 'tank',
    topic: 'Discover',
    question: 'Does anything recur in a tank’s wandering level?',
    file: synthetic('tank'),
    query: "select motifs(level, 'window'='30m', 'k'='1', 'normalize'='true') from synthetic_tank",
  },
  {
    id: 'kiln',
    topic: 'Lag',
    question: 'How long does a kiln take to feel a change in its gas flow?',
    file: synthetic('kiln'),
    query: 'select delay(temperature, gas_flow) from synthetic_kiln',
  },
  {
    id: 'warm-nights',
    topic: 'Correlation',
    question: 'Do Seattle’s warm days bring warm nights?',
    file: SEATTLE,
    query: 'select pearson(temp_min, temp_max) from seattle_weather',
  },
  {
    id: 'cold-rain',
    topic: 'Covariance',
    question: 'Does Seattle get more rain on colder days?',
    file: SEATTLE,
    query: 'select cov(precipitation, temp_max) from seattle_weather',
  },
  {
    id: 'batches',
    topic: 'Warping',
    question: 'Did the slow batch follow the same recipe as the quick one?',
    file: synthetic('batches'),
    query:
      'select dtw(temperature[2025-03-03 08:00:00 .. 2025-03-03 10:59:00], ' +
      "temperature[2025-03-03 11:00:00 .. 2025-03-03 14:59:00], 'band'='70') from synthetic_batches",
  },
  {
    id: 'press',
    topic: 'Symmetry',
    question: 'Which strokes of a press came back as cleanly as they went down?',
    file: synthetic('press'),
    query:
      "select ptnsym(force, 'window'='45', 'threshold'='0.015', 'normalize'='true', " +
      "'overlap'='false') from synthetic_press",
  },
];
