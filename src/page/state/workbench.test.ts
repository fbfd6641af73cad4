import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Engine } from '../../core/engine/engine';
import { editDraft, enterQuery } from './analysis';
import { openFiles } from './files';
import { Workbench } from './workbench';

let workbench: Workbench;
/** Lets time pass in the newest run, which never ends by itself. */
let reach: (fraction: number, afterSeconds: number) => Promise<void>;

beforeEach(async () => {
  vi.useFakeTimers({ toFake: ['performance', 'setTimeout', 'clearTimeout'] });
  const engine = new Engine();
  workbench = new Workbench((onProgress) => ({
    cancel: () => undefined,
    ask(ticket, name, content) {
      if (name !== 'run') return engine.ask(ticket, name, content);
      reach = async (fraction, afterSeconds) => {
        vi.advanceTimersByTime(afterSeconds * 1_000);
        onProgress(ticket, fraction);
        await vi.advanceTimersByTimeAsync(0);
      };
      return new Promise(() => undefined);
    },
  }));
  const file = { name: 'a.csv', blob: new Blob(['a,b\n1.5,2.5\n4.5,1.5\n']), settings: {} };
  await workbench.changeFiles(() => openFiles(workbench, [file]));
  enterQuery(workbench, 'select dtw(a, b)');
});

afterEach(() => vi.useRealTimers());

const swap = () =>
  editDraft(workbench, (draft) => ({ ...draft, inputs: draft.inputs.toReversed() }));

test('a typed query runs on, and says how long it has to go once its pace is known', async () => {
  await reach(0.01, 1);
  expect(workbench.state.progress).toMatchObject({ fraction: 0.01, secondsLeft: undefined });
  await reach(0.02, 1);
  expect(workbench.state.progress?.secondsLeft).toBeCloseTo(98);
  expect(workbench.state.status).toBe('computing');
});

test('a long query from the controls is stopped, until it is asked for', async () => {
  swap();
  await reach(0.02, 2);
  expect(workbench.state.status).toBe('computing');
  await reach(0.04, 2);
  expect(workbench.state).toMatchObject({
    status: 'cancelled',
    wouldTakeSeconds: expect.closeTo(96),
  });
  workbench.compute();
  await reach(0.04, 4);
  expect(workbench.state).toMatchObject({ status: 'computing', wouldTakeSeconds: null });
});

test('a query from the controls that began quickly is left to finish', async () => {
  swap();
  await reach(0.2, 2);
  await reach(0.21, 10);
  expect(workbench.state.status).toBe('computing');
});

test('a query from the controls whose first steps are slow is judged by its later pace', async () => {
  swap();
  await reach(0.002, 2);
  await reach(0.12, 2);
  expect(workbench.state.progress?.secondsLeft).toBeCloseTo(14.9, 1);
  expect(workbench.state.status).toBe('computing');
});
