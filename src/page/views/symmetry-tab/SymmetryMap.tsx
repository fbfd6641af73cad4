import { bisectCenter, bisectLeft } from 'd3-array';
import { useMemo, type ReactElement } from 'react';

import { clamp } from '../../../core/base/numbers';
import { percent } from '../../charts/Cursor';
import type { Place } from '../../charts/drag';
import { fractionOf, valueAt, type Layer, type PlotSpec, type Scale } from '../../charts/spec';
import type { Stack } from '../../charts/stack';
import { StackPlot } from '../../charts/StackPlot';
import { around } from '../../charts/zoom';
import { numberOf } from '../../../core/query/parameters';
import { describeLength, toSeconds, usualLengths } from '../../../core/series/duration';
import { usePicture } from '../parts/use-answer';
import type { ViewProps } from '../parts/view-props';
import { WINDOW } from '../../../core/functions/ptnsym/definition';
import type { MapPicture } from '../../../core/functions/ptnsym/pictures';
import type { PtnsymOutcome } from '../../../core/functions/ptnsym/run';

const PIXELS_PER_TICK = 22;

/** One unit for each of the map's rows, whose window lengths grow geometrically. */
function windowScale(windows: Int32Array, { axis, step }: Stack): Scale {
  const isTimed = toSeconds(axis, step) !== null && step > 0;
  const unit = isTimed ? step : 1;
  const describe = (length: number): string =>
    isTimed ? describeLength(axis, length) : String(length);
  return {
    name: isTimed ? 'Window, warping allowed' : 'Window (points), warping allowed',
    from: 0,
    to: Math.max(1, windows.length),
    ticks(pixels) {
      const ends = [windows[0] * unit, (windows.at(-1) ?? 0) * unit] as const;
      const lengths =
        windows.length > 0 ? usualLengths(isTimed ? axis : { kind: 'row' }, ...ends) : [];
      const stride = Math.ceil((lengths.length * PIXELS_PER_TICK) / pixels);
      return lengths
        .filter((_, index) => (index + 1) % stride === 0)
        .map((length) => ({
          value: bisectCenter(windows, length / unit) + 0.5,
          label: describe(length),
        }));
    },
    format: (row) => describe(windows[Math.floor(row)] * unit),
  };
}

function mapLayer({ scores, span, windows }: MapPicture): Layer {
  const sorted = scores.cells.filter((score) => !Number.isNaN(score)).sort();
  return {
    kind: 'raster',
    raster: scores,
    x: span,
    y: { from: 0, to: windows.length },
    ramp: 'strength',
    // By rank, and steeply, so that the best windows stand out whatever the spread of scores.
    position: (score) => (1 - bisectLeft(sorted, score) / sorted.length) ** 3,
    ends: ['lopsided', 'symmetric'],
  };
}

export function SymmetryMap(props: ViewProps<PtnsymOutcome> & { stack: Stack }): ReactElement {
  const { result, latest, actions, stack } = props;
  const { value: map, isCurrent } = usePicture(result, 'map', stack.viewport, { background: true });
  const layers = useMemo(() => (map ? [mapLayer(map)] : []), [map]);
  const spec = useMemo(
    (): PlotSpec => ({
      description: 'Normalised symmetry at each position and window length',
      x: stack.scale,
      y: windowScale(map?.windows ?? new Int32Array(), stack),
      layers,
    }),
    [map, layers, stack],
  );

  function goTo(place: Place): void {
    if (!map) return;
    const { columns, rows } = map.scores;
    const across = fractionOf(map.span, valueAt(stack.viewport, place.x));
    const row = clamp(Math.floor(place.y * rows), 0, rows - 1);
    const cell = row * columns + clamp(Math.floor(across * columns), 0, columns - 1);
    const run = { from: map.starts[cell], to: map.ends[cell] };
    if (Number.isNaN(run.from)) return;
    actions.setParameters({ [WINDOW.name]: String(map.windows[row]) });
    actions.setView({ at: run.from, zoom: around(run, stack.step) });
  }

  const chosenRow = map && bisectCenter(map.windows, numberOf(latest.settings, WINDOW)) + 0.5;
  return (
    <StackPlot
      stack={stack}
      spec={spec}
      grow={2.6}
      aside={isCurrent ? 'Click to take that window' : 'Drawing the map…'}
      onClick={goTo}
    >
      {chosenRow && (
        <div className="map-row" style={{ bottom: percent(fractionOf(spec.y, chosenRow)) }} />
      )}
    </StackPlot>
  );
}
