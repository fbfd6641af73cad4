import { useEffect, useRef, useState } from 'react';
import type { Work } from '../../../core/base/work';
import type { Answer, Content } from '../../../core/engine/engine';
import { toFailure } from '../../../core/engine/failure';
import type { Outcome } from '../../../core/functions/common/outcome';
import { useChartGroup } from '../../charts/chart-group';
import { useEngine } from '../../worker/use-engine';
import type { ShownResult } from './shown';

export interface AnswerOptions {
  /** For slow extras: they wait for the rest, hold nothing up, and give way to a newer request. */
  readonly background?: boolean;
}

export interface Answered<T> {
  /** The latest answer, which stays until the next one comes. */
  readonly value?: T;
  readonly isCurrent: boolean;
}

const BACKGROUND_DELAY_MS = 60;

/**
 * Keeps asking the worker about one result. A quick request is left to finish, and only then is the
 * newest one sent, so that a chart keeps up with a gesture however fast its events come.
 */
export function useAnswer<Name extends 'picture' | 'rows'>(
  name: Name,
  content: Content<Name>,
  { background = false }: AnswerOptions = {},
): Answered<Answer<Name>> {
  const engine = useEngine();
  const charts = useChartGroup();
  const key = JSON.stringify(content);
  const [answer, setAnswer] = useState<{ key: string; value?: Answer<Name> }>();
  const newest = useRef({ key, content });
  const wake = useRef<() => void>(null);
  const subject = background ? key : content.id;

  useEffect(() => {
    newest.current = { key, content };
    wake.current?.();
  });

  useEffect(() => {
    const controller = new AbortController();
    let isBusy = false;
    let askedKey = '';
    async function catchUp(): Promise<void> {
      if (isBusy) return;
      isBusy = true;
      while (askedKey !== newest.current.key && !controller.signal.aborted) {
        const asked = newest.current;
        askedKey = asked.key;
        try {
          const value = await engine.ask(name, asked.content, { signal: controller.signal });
          setAnswer({ key: asked.key, value });
        } catch (error) {
          if (controller.signal.aborted) return;
          const failure = toFailure(error);
          if (failure.kind !== 'cancelled' && failure.kind !== 'worker') {
            charts.pending.setState({ missed: { resultId: asked.content.id, failure } });
          }
          setAnswer((old) => ({ key: asked.key, value: old?.value }));
        }
      }
      isBusy = false;
    }
    const start = (): void => void catchUp();
    const timer = background ? setTimeout(start, BACKGROUND_DELAY_MS) : undefined;
    if (!background) (wake.current = start)();
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [engine, charts, name, subject, background]);

  const isCurrent = answer?.key === key;
  useEffect(
    () => (isCurrent || background ? undefined : charts.awaitPicture()),
    [charts, isCurrent, background],
  );
  return { value: answer?.value, isCurrent };
}

type PictureRequest<Draw> = Draw extends (request: infer Request) => unknown ? Request : never;
type Finished<T> = T extends Work<infer Value> ? Value : T;
type Picture<Draw> = Draw extends (request: never) => infer Value
  ? Finished<Awaited<Value>>
  : never;

/** One of the pictures that a result's function offers. */
export function usePicture<Of extends Outcome, Name extends keyof Of['pictures'] & string>(
  result: ShownResult<Of>,
  name: Name,
  request: PictureRequest<Of['pictures'][Name]>,
  options?: AnswerOptions,
): Answered<Picture<Of['pictures'][Name]>> {
  const { id, revision } = result;
  const answered = useAnswer('picture', { id, revision, name, request }, options);
  return answered as Answered<Picture<Of['pictures'][Name]>>;
}
