import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { open } from '../../core/index';
import { SAMPLES } from '../samples/samples';
import { writeFragment } from '../saved/link';
import { getFile, isReadable, listRecords } from '../saved/store/records';
import { enterQuery } from '../state/analysis';
import { closeTable } from '../state/files';
import { ownBlobs } from '../state/history';
import { redo, undo } from '../state/undo';
import { openSample } from '../state/workspaces';
import { TestBrowser } from './session-testing/browser';

vi.mock('../samples/samples', () => ({
  SAMPLES: ['s', 't'].map((id, index) => ({
    id,
    file: { name: `${id}.csv`, text: () => `v,w\n-${index}.5,1.5\n0.25,7.5\n` },
    query: `select v from ${id}`,
  })),
}));

/** Texts by file name. No two files that are opened have the same. */
type Files = Record<string, string>;
interface Shown {
  files: Files;
  query: string;
}

const isSample = (name: string) => SAMPLES.some(({ file }) => file.name === name);
const without = (files: Files, isLeft: (name: string) => boolean) =>
  Object.fromEntries(Object.entries(files).filter(([name]) => !isLeft(name)));
const ownTexts = ({ files }: Shown) => Object.values(without(files, isSample));

/** What a user expects, beside the workbench that has to live up to it. */
class Model {
  readonly browser = new TestBrowser();
  now: Shown = { files: {}, query: '' };
  /** As much of the history as the user can be sure of. */
  past: Shown[] = [];
  future: Shown[] = [];
  /** Files of this workspace that Undo or Redo must reach. */
  opened = new Set<string>();
  /** The user's own workspace, while a link has its place. */
  own?: { shown: Shown; opened: Set<string> };
  /** Files that were open when their workspace was left. */
  left = new Set<string>();
  private texts = 0;

  newText() {
    return `v,w\n${++this.texts}.5,2.5\n4.25,${this.texts}.75\n`;
  }

  async look(): Promise<Shown> {
    const { browser } = this;
    await browser.settled();
    browser.isWorkerDoomed = false;
    if (browser.state.isHalted) browser.accept('Restart');
    await browser.settled();
    const { files, query } = browser.state;
    const texts = files.map(async ({ name, blob }) => [name, await blob.text()]);
    return { files: Object.fromEntries(await Promise.all(texts)), query };
  }

  /** An action may fail only if the worker dies of it, and must then say so and change nothing. */
  async expectOutcome(expected: Partial<Shown>, isFatal: boolean) {
    this.browser.isWorkerDoomed = isFatal;
    const shown = await this.look();
    const isRefused = this.browser.state.messages.some(({ kind }) => kind === 'error');
    this.browser.workbench.dismiss(({ kind }) => kind === 'error');
    expect(isRefused && !isFatal).toBe(false);
    expect(shown).toEqual(isRefused ? this.now : { ...shown, ...expected });
    const before = this.now;
    this.now = shown;
    return isRefused ? undefined : before;
  }

  async expectChange(expected: Partial<Shown>, isFatal: boolean) {
    const { past } = this.browser.state;
    const before = await this.expectOutcome(expected, isFatal);
    if (!before || JSON.stringify(before) === JSON.stringify(this.now)) {
      // Opening the same sample again is a step, though nothing shows it.
      if (this.browser.state.past !== past) [this.past, this.future] = [[], []];
      return;
    }
    const isBlank = before.query === '' && Object.keys(before.files).length === 0;
    this.past = isBlank ? [] : [...(this.future.length > 0 ? [] : this.past), before];
    this.future = [];
  }

  async travel(from: Shown[], to: Shown[], isFatal: boolean) {
    const expected = from.at(-1);
    const before = await this.expectOutcome(expected ?? {}, isFatal);
    if (!expected) [this.past, this.future] = [[], []];
    else if (before) {
      from.pop();
      to.push(before);
    }
  }

  /** Without files of the user's own there is nothing to expect. */
  async expectArrival(expected: Shown | undefined, opened = new Set<string>()) {
    await this.expectOutcome(expected && ownTexts(expected).length > 0 ? expected : {}, false);
    [this.past, this.future, this.opened] = [[], [], opened];
    for (const text of ownTexts(this.now)) if (this.left.delete(text)) opened.add(text);
  }

  leave() {
    for (const text of ownTexts(this.now)) if (this.opened.has(text)) this.left.add(text);
  }

  async expectTrueResult() {
    const { files, query } = this.now;
    const data = await open(Object.entries(files).map(([name, content]) => ({ name, content })));
    const csv = await data.query(query).then(
      (result) => result.csv(),
      () => undefined,
    );
    await data.close();
    expect(await this.browser.csv()).toBe(csv);
  }

  async expectNothingLost() {
    const { state, arrivals, database } = this.browser;
    const { aside } = (await arrivals.load()).session;
    const steps = [state, aside?.history].flatMap((each) =>
      each ? [...each.past, ...each.future] : [],
    );
    const contents = (await listRecords(database))
      .filter(isReadable)
      .flatMap(({ snapshot }) => snapshot.files.map(({ content }) => content));
    const stored = contents.map(
      (content) => content.kind === 'stored' && getFile(database, content),
    );
    const blobs = [...ownBlobs(state, ...steps), ...(await Promise.all(stored))];
    const reachable = await Promise.all(blobs.map((blob) => blob && blob.text()));
    const owed = [...this.opened, ...(this.own?.opened ?? []), ...this.left];
    expect(reachable).toEqual(expect.arrayContaining(owed));
  }
}

type Action = (model: Model, choice: number, isFatal: boolean) => Promise<unknown>;

const ACTIONS: Record<string, Action> = {
  async 'open or replace'(model, choice, isFatal) {
    const [name, text] = [`${'abc'[choice % 3]}.csv`, model.newText()];
    model.browser.open(name, text);
    await model.expectChange(
      { files: { ...without(model.now.files, isSample), [name]: text } },
      isFatal,
    );
    if (model.now.files[name] === text) model.opened.add(text);
  },
  async close(model, choice, isFatal) {
    const { catalog } = model.browser.state;
    const table = catalog[choice % catalog.length];
    if (!table) return;
    void closeTable(model.browser.workbench, table);
    const files = without(model.now.files, (name) => name === `${table.name}.csv`);
    await model.expectChange({ files }, isFatal);
  },
  async sample(model, choice, isFatal) {
    const sample = SAMPLES[choice % 2];
    void openSample(model.browser.workbench, sample);
    const files = {
      ...without(model.now.files, isSample),
      [sample.file.name]: await sample.file.text(),
    };
    await model.expectChange({ files, query: sample.query }, isFatal);
  },
  async query(model, choice, isFatal) {
    const query = `select ${choice % 2 ? 'w' : 'cov(v, w)'} from ${'abc'[choice % 3]}`;
    enterQuery(model.browser.workbench, query);
    await model.expectChange({ ...model.now, query }, isFatal);
  },
  undo(model, _, isFatal) {
    undo(model.browser.workbench);
    return model.travel(model.past, model.future, isFatal);
  },
  redo(model, _, isFatal) {
    redo(model.browser.workbench);
    return model.travel(model.future, model.past, isFatal);
  },
  async link(model) {
    const [text, query] = [model.newText(), 'select w from a'];
    const content = { kind: 'bytes', blob: new Blob([text]) } as const;
    const files = [{ name: 'a.csv', settings: {}, content }];
    const fragment = (await writeFragment({ query, view: {}, files })) ?? '';
    if (model.browser.fragment === undefined)
      model.own = { shown: model.now, opened: model.opened };
    model.leave();
    model.browser.goTo(fragment);
    await model.expectArrival({ files: { 'a.csv': text }, query });
  },
  async back(model) {
    const { own, browser } = model;
    if (browser.fragment === undefined) return;
    model.leave();
    model.own = undefined;
    browser.goTo(undefined);
    await model.expectArrival(own?.shown, own?.opened);
  },
  async reload(model) {
    // The history ends here, and with it the files that the user had closed or replaced.
    model.leave();
    model.own?.opened.clear();
    model.browser.reload();
    await model.expectArrival(model.now);
  },
  async 'dying worker'(model) {
    model.browser.killWorker();
    await model.expectOutcome(model.now, false);
  },
};

const NAMES = [...Object.keys(ACTIONS), 'open or replace', 'undo', 'undo'];
const step = fc.tuple(
  fc.constantFrom(...NAMES),
  fc.nat(5),
  fc.constantFrom(false, false, false, true),
);

test('after any steps, the result is that of the query and files shown, and no file is lost', async () => {
  const property = fc.asyncProperty(
    fc.array(step, { maxLength: 25, size: 'max' }),
    async (steps) => {
      const model = new Model();
      await model.expectArrival(undefined);
      for (const [name, choice, isFatal] of steps) {
        await ACTIONS[name](model, choice, isFatal);
        await model.expectTrueResult();
        await model.expectNothingLost();
      }
    },
  );
  await fc.assert(property, { seed: 16, numRuns: 30 });
});
