import { onWorkerDeath } from '../../worker/client';
import { toFailure } from '../../../core/engine/failure';
import { askLong } from '../../worker/long-work';
import { steadyCopy } from '../../saved/steady-copy';
import { stopComputing } from './compute';
import { changeFiles } from './file-tasks';
import { say } from './messages';
import { getState, setState } from './store';

/** A second death this soon is probably the same work killing the worker again. */
const REPEAT_MS = 20_000;

let lastDeath = -Infinity;

async function readFilesAgain(): Promise<void> {
  for (const { id, name, blob, settings, closedTables } of getState().files) {
    try {
      const file = { name, blob: await steadyCopy(blob), settings, closedTables };
      await askLong(`Reading ${name} again`, 'open', { fileId: id, file, leaving: [] });
    } catch (error) {
      const { kind, message } = toFailure(error);
      if (kind === 'worker') return;
      say(`unread ${name}`, { kind: 'error', text: `${name} was not read again. ${message}` });
    }
  }
}

export function restart(): void {
  setState({ isHalted: false });
  say('worker', {
    kind: 'notice',
    text: 'The background worker stopped, and was restarted. Your files and query are kept.',
  });
  void changeFiles(readFilesAgain);
}

function giveUp(): void {
  const text =
    'The background worker stopped again; the work may need more memory than the browser has. ' +
    'Your files and query are kept: narrow the query or close a table, then restart.';
  say('worker', { kind: 'error', text, offer: { label: 'Restart', accept: restart } });
  setState({ status: 'cancelled', isHalted: true });
}

export function recoverFromWorkerDeaths(): void {
  onWorkerDeath(() => {
    const isRepeat = performance.now() - lastDeath < REPEAT_MS;
    lastDeath = performance.now();
    stopComputing();
    if (isRepeat) giveUp();
    else restart();
  });
}
