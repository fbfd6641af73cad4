import { useMemo, useRef, type ReactElement } from 'react';
import type { SelectOutcome } from '../../../core/functions/select/run';
import type { PlotSpec } from '../../charts/spec';
import type { Stack } from '../../charts/stack';
import { StackPlot } from '../../charts/StackPlot';
import { usePicture } from '../parts/use-answer';
import { useVirtualRows } from '../parts/use-virtual-rows';
import type { ViewProps } from '../parts/view-props';
import { laneSpec } from './lane-specs';

const LANE_PIXELS = 92;
const AXIS_PIXELS = 32;

/** The series that are laid over each other come first, in one lane. */
function arrange(order: readonly number[], overlaid: readonly number[]): number[][] {
  if (overlaid.length < 2) return order.map((index) => [index]);
  return [
    [...overlaid],
    ...order.filter((index) => !overlaid.includes(index)).map((index) => [index]),
  ];
}

/** Only the lanes in view are drawn, so there may be any number. */
export function Lanes(props: ViewProps<SelectOutcome> & { readonly stack: Stack }): ReactElement {
  const { result, view, actions, stack } = props;
  const { plan, details } = result;
  const overlaid = useMemo(() => {
    const stored: unknown[] = Array.isArray(view.overlaid) ? view.overlaid : [];
    return [...plan.inputs.keys()].filter((index) => stored.includes(index));
  }, [view.overlaid, plan]);
  const lanes = useMemo(() => arrange(details.order, overlaid), [details, overlaid]);

  const scroller = useRef<HTMLDivElement>(null);
  const { first, fitting, height, visibleHeight, onScroll, reveal } = useVirtualRows(
    scroller,
    lanes.length,
    LANE_PIXELS,
    AXIS_PIXELS,
  );
  const shown = useMemo(() => lanes.slice(first, first + fitting), [lanes, first, fitting]);
  const traces = usePicture(result, 'lanes', {
    viewport: stack.viewport,
    shown: shown.flat(),
  }).value;
  const specs = useMemo(
    () =>
      shown.map((members, at): PlotSpec => ({
        ...laneSpec(result, members, traces ?? {}, stack.scale),
        x: stack.scale,
        hidesX: at < shown.length - 1,
      })),
    [result, shown, traces, stack],
  );

  function overlayButton(members: readonly number[]): ReactElement | null {
    const [index] = members;
    if (index >= plan.inputs.length || plan.inputs.length < 2) return null;
    const isIn = overlaid.includes(index);
    const waiting = isIn ? 'Now pick another to lay over it' : 'Overlay';
    return (
      <button
        className="link"
        aria-label={members.length > 1 ? undefined : `Overlay ${plan.inputs[index].label}`}
        aria-pressed={members.length > 1 ? undefined : isIn}
        onClick={() => {
          actions.setView({ overlaid: isIn ? undefined : [...overlaid, index] });
          if (!isIn && overlaid.length > 0) reveal(0);
        }}
      >
        {members.length > 1 ? 'Separate' : waiting}
      </button>
    );
  }

  const isScrolled = lanes.length > fitting;
  return (
    <div
      ref={scroller}
      className="lanes"
      role="group"
      aria-label="Lanes"
      tabIndex={0}
      onScroll={onScroll}
    >
      <div style={{ height }}>
        <div className="virtual-window" style={{ height: visibleHeight }}>
          {specs.map((spec, at) => (
            <StackPlot
              key={at}
              stack={stack}
              spec={spec}
              grow={shown[at].length > 1 ? 2 : 1}
              letsWheelScroll={isScrolled}
              aside={
                <>
                  {isScrolled &&
                    at === 0 &&
                    `${first + 1} to ${first + shown.length} of ${lanes.length}; Ctrl and the wheel zoom`}
                  {overlayButton(shown[at])}
                </>
              }
            />
          ))}
        </div>
      </div>
    </div>
  );
}
