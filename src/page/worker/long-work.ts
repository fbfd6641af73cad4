import { create } from 'zustand';
import { ask, type AskOptions } from './client';
import type { Answer, Content, RequestName } from '../../core/engine/engine';

export interface Progress {
  readonly label: string;
  readonly fraction: number;
}

/** Quicker work shows no progress bar, which would only flicker. */
const QUIET_MS = 200;

const running = new Map<AbortController, Progress & { readonly isShown: boolean }>();

/** The oldest work that has gone on for long enough to show. */
export const useProgress = create<{ readonly progress?: Progress }>(() => ({}));

function publish(): void {
  useProgress.setState({ progress: [...running.values()].find((work) => work.isShown) });
}

export function cancelLongWork(): void {
  for (const controller of running.keys()) controller.abort();
}

/** Like `ask`, for work that the user can watch and cancel. */
export async function askLong<Name extends RequestName>(
  label: string,
  name: Name,
  content: Content<Name>,
  { signal, onProgress }: AskOptions<Answer<Name>> = {},
): Promise<Answer<Name>> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  signal?.addEventListener('abort', abort);
  running.set(controller, { label, fraction: 0, isShown: false });

  function update(change: { fraction: number } | { isShown: true }): void {
    const work = running.get(controller);
    if (work) running.set(controller, { ...work, ...change });
    publish();
  }
  const timer = setTimeout(() => update({ isShown: true }), QUIET_MS);
  try {
    return await ask(name, content, {
      signal: controller.signal,
      onProgress(fraction, partial) {
        update({ fraction });
        onProgress?.(fraction, partial);
      },
    });
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
    running.delete(controller);
    publish();
  }
}
