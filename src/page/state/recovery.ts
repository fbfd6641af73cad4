import { toFailure } from '../../core/engine/failure';
import { load } from './reading';
import type { Workbench } from './workbench';

/** A second death this soon is probably the same query killing the worker again. */
const REPEAT_MS = 20_000;

async function readFilesAgain(workbench: Workbench): Promise<void> {
  for (const file of workbench.state.files) {
    try {
      await load(workbench, file.id, file);
    } catch (error) {
      const { kind, message } = toFailure(error);
      if (kind === 'worker') return;
      const text = `${file.name} was not read again. ${message}`;
      workbench.say(`unread ${file.name}`, { kind: 'error', text });
    }
  }
}

export function restart(workbench: Workbench): void {
  workbench.set({ isHalted: false });
  workbench.say('worker', {
    kind: 'notice',
    text: 'The background worker stopped, and was restarted. Your files and query are kept.',
  });
  void workbench.changeFiles(() => readFilesAgain(workbench));
}

function giveUp(workbench: Workbench): void {
  const text =
    'The background worker stopped again; the work may need more memory than the browser has. ' +
    'Your files and query are kept: narrow the query or close a table, then restart.';
  const offer = { label: 'Restart', accept: () => restart(workbench) };
  workbench.say('worker', { kind: 'error', text, offers: [offer] });
  workbench.set({ isHalted: true });
  workbench.compute();
}

export function recoverFromWorkerDeaths(workbench: Workbench): void {
  let lastDeath = -Infinity;
  workbench.engine.activity.subscribe(({ deaths }, before) => {
    if (deaths === before.deaths) return;
    const isRepeat = performance.now() - lastDeath < REPEAT_MS;
    lastDeath = performance.now();
    if (isRepeat) giveUp(workbench);
    else restart(workbench);
  });
}
