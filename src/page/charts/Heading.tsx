import type { ReactElement, ReactNode } from 'react';
import { hasGapMarks, type Layer, type PlotSpec, type Scale, type Tone } from './spec';
import { colorOfTone, useChartTheme } from './theme';

/** A name up to this long is never cut. */
const SHORT_NAME = 12;

export function Swatch({ tone, kind = 'line' }: { tone: Tone; kind?: string }): ReactElement {
  const background = colorOfTone(useChartTheme(), tone);
  return <span className={`swatch swatch-${kind}`} style={{ background }} />;
}

function AxisName({ scale }: { scale: Scale }): ReactElement {
  return (
    <span className="axis-name" title={scale.name}>
      {scale.tone === undefined ? <span aria-hidden>↑</span> : <Swatch tone={scale.tone} />}
      <span className="ellipsis">{scale.name}</span>
    </span>
  );
}

function LegendEntry({ layer }: { layer: Layer }): ReactElement | null {
  const theme = useChartTheme();
  if (layer.kind === 'raster') {
    const background = `linear-gradient(to right, ${theme.ramps[layer.ramp].join(', ')})`;
    return (
      <span className="legend-entry">
        {layer.ends[0]}
        <span className="swatch swatch-ramp" style={{ background }} />
        {layer.ends[1]}
      </span>
    );
  }
  if (layer.kind === 'labels' || !layer.name) return null;
  return (
    <span className="legend-entry" style={layer.name.length <= SHORT_NAME ? { flex: 'none' } : {}}>
      <Swatch tone={layer.tone} kind={layer.kind} />
      <span className="ellipsis">{layer.name}</span>
    </span>
  );
}

/** The vertical axes' names and the legend. They are page text, so that long names are cut to fit. */
export function Heading({ spec, aside }: { spec: PlotSpec; aside?: ReactNode }): ReactElement {
  return (
    <div className="plot-heading">
      <AxisName scale={spec.y} />
      {spec.layers.map((layer, index) => (
        <LegendEntry key={index} layer={layer} />
      ))}
      {hasGapMarks(spec) && (
        <span className="legend-entry">
          <Swatch tone="muted" kind="gaps" />
          gap
        </span>
      )}
      <span className="plot-aside">{aside}</span>
      {spec.right && <AxisName scale={spec.right} />}
    </div>
  );
}
