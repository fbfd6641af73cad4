import { setIdleTimer, type Timer } from '../base/idle-timer';
import type { Threads } from '../base/work';
import type { Delivery, Order } from './messages';
import { snug } from './snug';

export interface Thread {
  postMessage(order: Order, handedOver: ArrayBuffer[]): void;
  terminate(): unknown;
}

/** Starts a thread that runs `serveTasks`, and that does not keep its process alive. */
export type StartThread = (onDelivery: (delivery: Delivery) => void, onFault: () => void) => Thread;

interface Member {
  readonly thread: Thread;
  readonly receivers: Map<number, (output: unknown) => void>;
}

/** One to work on, and one to go on with until the sender next pauses. */
const TASKS_EACH = 2;
/** One sender cannot feed more, and each takes memory. */
const MOST_THREADS = 7;
const IDLE_MS = 20_000;

/** A thread for each core but the caller's own. They start when needed, and end when left idle. */
export class Pool implements Threads {
  count: number;
  private readonly members: Member[] = [];
  private lastId = 0;
  private idleTimer?: Timer;

  constructor(
    cores: number,
    private readonly startThread: StartThread,
  ) {
    this.count = Math.min(cores - 1, MOST_THREADS);
  }

  get hasStarted(): boolean {
    return this.members.length > 0;
  }

  get room(): number {
    const taken = this.members.reduce((sum, { receivers }) => sum + receivers.size, 0);
    return this.count * TASKS_EACH - taken;
  }

  get isBusy(): boolean {
    return this.members.some(({ receivers }) => receivers.size > 0);
  }

  send(name: string, input: unknown, receive: (output: unknown) => void): () => void {
    const id = ++this.lastId;
    try {
      const { thread, receivers } = this.leastBusy();
      const copies = new Map<unknown, Uint8Array<ArrayBuffer>>();
      const task = { name, input: snug(input, copies) };
      thread.postMessage(
        { id, task },
        Array.from(copies.values(), (copy) => copy.buffer),
      );
      receivers.set(id, receive);
      return () => {
        if (receivers.delete(id)) thread.postMessage({ id }, []);
        this.endWhenIdle();
      };
    } catch {
      this.giveUp();
      return () => undefined;
    }
  }

  private leastBusy(): Member {
    const [best] = this.members.toSorted((a, b) => a.receivers.size - b.receivers.size);
    if (best?.receivers.size === 0 || this.members.length === this.count) return best;
    const receivers: Member['receivers'] = new Map();
    const deliver = (delivery: Delivery): void => {
      const { id } = delivery;
      const receive = receivers.get(id);
      receivers.delete(id);
      if ('output' in delivery) receive?.(delivery.output);
      this.endWhenIdle();
    };
    const member = { thread: this.startThread(deliver, () => this.giveUp()), receivers };
    this.members.push(member);
    return member;
  }

  private endWhenIdle(): void {
    clearTimeout(this.idleTimer);
    this.idleTimer = setIdleTimer(() => this.isBusy || this.endThreads(), IDLE_MS);
  }

  /** Where threads cannot start or run out of memory, work goes on without them. */
  private giveUp(): void {
    this.count = 0;
    this.endThreads();
  }

  private endThreads(): void {
    for (const { thread } of this.members.splice(0)) thread.terminate();
  }
}
