import type { ChartGroup, MountedPlot } from '../../charts/chart-group';
import type { BandsLayer } from '../../charts/spec';
import { rangeOf } from '../../../core/functions/common/plan';
import { SAMPLES } from '../../samples/samples';
import type { FigureContent } from '../../export/figure';
import { listNames } from '../../saved/wording';
import type { ShownPlan, ShownResult } from '../../views/parts/shown';
import { snapshotToShare } from '../../session/snapshots';
import type { Workbench } from '../../state/workbench';

/** On the page, an input's range is a handle that lies over its chart. A figure has to draw it. */
function withRanges(canvas: Element, plot: MountedPlot, plan: ShownPlan): MountedPlot {
  const brushes = [...(canvas.parentElement?.querySelectorAll('.brush') ?? [])];
  const inputs = plan.inputs.filter(rangeOf).slice(-brushes.length);
  const ranges = brushes.flatMap((brush, index): BandsLayer[] => {
    const range = inputs[index] && rangeOf(inputs[index]);
    const name = brush.textContent;
    return range ? [{ kind: 'bands', tone: inputs[index].color, name, bands: [range] }] : [];
  });
  return { ...plot, spec: { ...plot.spec, layers: [...plot.spec.layers, ...ranges] } };
}

function dataSource(workbench: Workbench): string {
  const { files } = snapshotToShare(workbench);
  const credits = files.map(({ content }) =>
    content.kind === 'sample' ? SAMPLES.find(({ id }) => id === content.id)?.file.credit : '',
  );
  return [`Data: ${listNames(files)}.`, ...credits].join(' ');
}

/** The charts on screen, under the sentence that is on screen. */
export function figureContent(
  workbench: Workbench,
  charts: ChartGroup,
  { sentence, smallPrint, advice, plan }: ShownResult,
): FigureContent {
  const { query } = workbench.state;
  const plots = charts.inReadingOrder().map(([canvas, plot]) => withRanges(canvas, plot, plan));
  const notes = [...(smallPrint ? [smallPrint] : []), ...advice.map(({ text }) => text)];
  const title = plots.find(({ spec }) => spec.title)?.spec.title ?? sentence;
  if (title !== sentence) notes.unshift(sentence);
  return { title, notes, plots, sources: [query, dataSource(workbench)] };
}
