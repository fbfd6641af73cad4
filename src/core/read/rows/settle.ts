import type { Work } from '../../base/work';
import type { Column } from '../layout/columns';
import type { Pacer } from '../terms/pacer';
import { judgeDateOrder, type DateOrderVerdict } from './date-order';
import { readRows, type Feed, type Pass } from './pass';
import { givenKeyColumns, seriesId, type Guesses, type Reading } from './reading';
import { chooseKeys } from './rival-key';
import { judgeColumns, type Verdict } from './verdict';

/** A pass that confirmed its own guesses. */
export interface SettledPass extends Pass {
  readonly verdicts: readonly Verdict[];
  readonly dateOrder: DateOrderVerdict;
}

/** Guesses are first tried on this much, so that few files are read twice in full. */
const REHEARSAL_BYTES = 2 ** 16;
/** Each kind of guess is overturned at most once or twice; this only rules out a cycle. */
const MOST_PASSES = 8;

function lateColumn(name: string, index: number): Column {
  return { index, name, unit: '', kind: 'text', cells: [], numbers: [], hasOtherMark: false };
}

/** What the first of the guesses that a pass has overturned should be instead. */
function* correct(pass: SettledPass): Work<Partial<Guesses> | null> {
  const { sink, lines, verdicts, reading } = pass;
  const { guesses } = reading;
  const { columns } = guesses;
  if (pass.codePages) return { encodings: pass.codePages };
  const mark = sink.values.provenMark;
  if (mark !== null && mark !== guesses.marks.mark) return { marks: { mark, settled: true } };
  if (lines.newNames.size > 0) {
    const added = [...lines.newNames].map((name, at) => lateColumn(name, columns.length + at));
    const all = [...columns, ...added];
    return { columns: all, keyColumns: givenKeyColumns(reading.settings, all) };
  }
  if (pass.dateOrder.order !== guesses.dateOrder) return { dateOrder: pass.dateOrder.order };
  if (sink.keySample) {
    const { keyColumns, runnerUp } = yield* chooseKeys(sink.keySample, reading);
    if (keyColumns.join() !== guesses.keyColumns.join()) return { keyColumns, otherKey: runnerUp };
  }
  if (!verdicts.some(({ isMisread }) => isMisread)) return null;
  const suffixed = verdicts.filter(({ factors }) => factors.size > 0);
  return {
    factors: new Map(
      suffixed.map(({ group, column, factors }) => [seriesId(group.id, column), factors]),
    ),
  };
}

function* judge(pass: Pass): Work<SettledPass> {
  const { sink, reading } = pass;
  const given = reading.settings.dateOrder;
  const dateOrder = given
    ? { order: given, rival: undefined }
    : yield* judgeDateOrder(sink.dates, [...sink.groups.values()], reading.layout);
  return { ...pass, dateOrder, verdicts: yield* judgeColumns(pass) };
}

/** Reads the rows, and again for as long as what they show overturns a guess. */
export async function readUntilSettled(
  feed: Feed,
  first: Reading,
  pacer: Pacer,
): Promise<SettledPass> {
  let reading = first;
  let bytes = REHEARSAL_BYTES;
  let passes = 0;
  for (;;) {
    const rows = await readRows(feed, reading, bytes, pacer);
    const pass = await pacer.run(judge(rows));
    const mayRetry = ++passes < MOST_PASSES || (bytes === Infinity && !pass.isComplete);
    const correction = mayRetry ? await pacer.run(correct(pass)) : null;
    if (correction) reading = { ...reading, guesses: { ...reading.guesses, ...correction } };
    else if (pass.isComplete) return pass;
    else [bytes, passes] = [Infinity, 0];
  }
}
