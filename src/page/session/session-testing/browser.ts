// The page without a page: the real state, engine and store, and stand-ins for the browser.
import 'fake-indexeddb/auto';
import { Engine } from '../../../core/engine/engine';
import { Database } from '../../saved/store/database';
import { mayExist } from '../../saved/store/database-name';
import { newKey } from '../../saved/store/records';
import type { Notes, TabStorage } from '../../saved/store/tab-storage';
import { isBusy } from '../../state/state';
import { Workbench } from '../../state/workbench';
import type { Connect } from '../../worker/client';
import { Arrivals } from '../arrivals';

const never = () => new Promise<never>(() => undefined);

function notes(): Notes {
  const texts = new Map<string, string>();
  return {
    get: (key) => texts.get(key),
    set: (key, text) => (text === undefined ? texts.delete(key) : texts.set(key, text)),
    keys: (prefix) => [...texts.keys()].filter((key) => key.startsWith(prefix)),
  };
}

/** A browser with one tab, which starts with nothing saved. */
export class TestBrowser {
  workbench!: Workbench;
  arrivals!: Arrivals;
  database!: Database;
  /** The worker dies of its next request. */
  isWorkerDoomed = false;
  killWorker!: () => void;

  private readonly databaseName = newKey();
  private readonly notes = { own: notes(), shared: notes() };
  private onAddressChange!: () => void;
  private onLeaving?: (isLeaving: boolean) => void;

  constructor(public fragment?: string) {
    this.load();
  }

  get state() {
    return this.workbench.state;
  }

  /** Writes that have not begun are lost, as in a real reload. */
  reload() {
    this.onLeaving?.(true);
    this.database.change = never;
    this.load();
  }

  goTo(fragment: string | undefined) {
    this.fragment = fragment;
    this.onAddressChange();
  }

  open(name: string, text: string) {
    this.arrivals.receive([new File([text], name)]);
  }

  accept(label: string) {
    const offers = this.state.messages.flatMap(({ offers = [] }) => offers);
    const offer = offers.find((each) => each.label === label);
    if (!offer) throw new Error(`nothing offers “${label}”`);
    offer.accept();
  }

  settled() {
    return this.workbench.until((state) => !isBusy({ ...state, drawn: state.result }));
  }

  async csv() {
    await this.settled();
    const { status, result } = this.state;
    if (status !== 'current' || !result) return undefined;
    return (await this.workbench.engine.ask('download', { id: result.id, format: 'csv' })).text();
  }

  private readonly connect: Connect = (onProgress, onDeath) => {
    const engine = new Engine();
    engine.listen(onProgress);
    this.killWorker = onDeath;
    return {
      cancel: (ticket) => engine.cancel(ticket),
      ask: (ticket, name, content) => {
        if (!this.isWorkerDoomed) return engine.ask(ticket, name, content);
        this.isWorkerDoomed = false;
        queueMicrotask(onDeath);
        return never();
      },
    };
  };

  private load() {
    this.database = new Database(this.databaseName);
    const storage: TabStorage = {
      ...this.notes,
      database: this.database,
      tabs: {
        hold: () => () => undefined,
        isHeld: async () => false,
        tellOfForgetting: () => undefined,
        onForgetting: () => undefined,
        onLeaving: (listener) => (this.onLeaving = listener),
      },
    };
    this.workbench = new Workbench(this.connect);
    this.arrivals = new Arrivals(this.workbench, {
      address: {
        fragment: () => this.fragment,
        show: (fragment) => (this.fragment = fragment),
        onChange: (listener) => (this.onAddressChange = listener),
      },
      mayHaveRecords: () => mayExist(this.databaseName),
      loadStorage: async () => storage,
    });
    this.arrivals.start();
  }
}
