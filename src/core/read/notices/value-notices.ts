import { plural } from '../../base/format';
import { otherMark } from '../cells/number-text';
import { bookkeepingColumns, columnLabel, type Column } from '../layout/columns';
import type { ColumnReport, ReadNotice } from '../terms/outcome';
import { Occurrences } from '../rows/reading';
import type { SettledPass } from '../rows/settle';
import type { Summary } from '../rows/summary';
import type { Verdict } from '../rows/verdict';
import type { Built } from '../tables/tables';
import { quoted, quotedList } from '../terms/wording';
import { firstOf } from './phrases';

const LOW_SENTINEL = /^-(200|9{2,}(\.9+)?|32768)$/;
const HIGH_SENTINEL = /^(9{3,}(\.9+)?|9\.9e\+37)$/;
const MARK_NAMES = { '.': 'point', ',': 'comma' };

function namesOf(verdicts: readonly Verdict[], { reading }: SettledPass): string {
  const columns = new Set(verdicts.map(({ column }) => column));
  return quotedList([...columns].map((column) => columnLabel(reading.guesses.columns[column])));
}

/** A sentinel is a telling number, far beyond all the others. */
function sentinelsIn({ least, nextLeast, greatest, nextGreatest }: Summary): string[] {
  const sentinels: string[] = [];
  if (LOW_SENTINEL.test(String(least)) && nextLeast > least * 0.6) sentinels.push(String(least));
  if (HIGH_SENTINEL.test(String(greatest)) && nextGreatest < greatest * 0.4) {
    sentinels.push(String(greatest));
  }
  return sentinels;
}

function* sentinelNotice(pass: SettledPass, kept: readonly Verdict[]): Generator<ReadNotice> {
  const suspects = kept.filter(({ summary }) => sentinelsIn(summary).length > 0);
  if (suspects.length === 0) return;
  const sentinels = [...new Set(suspects.flatMap(({ summary }) => sentinelsIn(summary)))];
  const list = sentinels.join(' and ');
  const missingMarks = [...(pass.reading.settings.missingMarks ?? []), ...sentinels];
  yield {
    text: `In ${namesOf(suspects, pass)}, ${list} may stand for a missing value. It was kept as a number.`,
    offer: { label: `Treat ${list} as missing`, settings: { missingMarks } },
  };
}

function* markNotices({ sink, reading }: SettledPass): Generator<ReadNotice> {
  const { twoWay, provenMark } = sink.values;
  const { columns, marks } = reading.guesses;
  const decimalMark = otherMark(marks.mark);
  if (provenMark === null && twoWay.count > 0) {
    const isDecimal = twoWay.firstText.includes(marks.mark);
    yield {
      text: `Nothing says whether ${quoted(twoWay.firstText)} has decimals or thousands. Such numbers were read as ${isDecimal ? 'decimals' : 'thousands'}.`,
      offer: {
        label: `Read as ${isDecimal ? 'thousands' : 'decimals'}`,
        settings: { decimalMark },
      },
    };
  }
  const isTime = (column: Column): boolean =>
    reading.layout.time?.columns.includes(column) ?? false;
  const others = columns
    .filter((column) => column.hasOtherMark && !isTime(column))
    .map(columnLabel);
  if (others.length > 0) {
    yield {
      text: `Unlike the other columns, ${quotedList(others)} had a decimal ${MARK_NAMES[decimalMark]}.`,
    };
  }
}

function* unitNotices(pass: SettledPass, kept: readonly Verdict[]): Generator<ReadNotice> {
  const readAs = (reading: Verdict['units']['reading']): Verdict[] =>
    kept.filter(({ units }) => units.reading === reading);
  const isGuess = pass.reading.settings.kMeansThousand === undefined;
  if (isGuess && readAs('kelvin').length > 0) {
    yield {
      text: `In ${namesOf(readAs('kelvin'), pass)}, K was read as kelvin, so the numbers are as written.`,
      offer: { label: 'Read K as thousands', settings: { kMeansThousand: true } },
    };
  }
  if (readAs('magnitudes').length > 0) {
    yield {
      text: `In ${namesOf(readAs('magnitudes'), pass)}, endings such as K and M were read as thousands and millions.`,
    };
  }
  if (readAs('converted').length > 0) {
    yield {
      text: `In ${namesOf(readAs('converted'), pass)}, the cells have different units, and were converted to one.`,
    };
  }
}

function* textNotices(
  pass: SettledPass,
  { kept, states }: Built,
  report: readonly ColumnReport[],
): Generator<ReadNotice> {
  const flawed = kept.filter(({ texts }) => texts.count > 0);
  const texts = new Occurrences();
  for (const verdict of flawed) texts.addAll(verdict.texts);
  if (texts.count > 0) {
    yield {
      text: `Read ${plural(texts.count, 'cell')} of text in ${namesOf(flawed, pass)} as missing${firstOf(texts)}.`,
    };
  }
  const empty = kept.filter(({ type }) => type === 'empty');
  if (empty.length > 0) yield { text: `Every value in ${namesOf(empty, pass)} is missing.` };

  const { columns } = pass.reading.guesses;
  const bookkeeping = bookkeepingColumns(columns);
  const leftOut = columns.filter((column) => {
    const { role } = report[column.index];
    return (
      (role === 'text' || (role === 'empty' && column.name !== '')) && !bookkeeping.includes(column)
    );
  });
  if (leftOut.length > 0) {
    yield {
      text: `Left out ${plural(leftOut.length, 'column')} without numbers: ${quotedList(leftOut.map(columnLabel))}.`,
    };
  }
  const wordy = pass.verdicts.filter(
    (verdict) =>
      verdict.type === 'text' &&
      report[verdict.column].role === 'value' &&
      !states.includes(verdict),
  );
  if (wordy.length > 0) {
    const keys = new Set(wordy.map(({ group }) => group.keys.join(' ')));
    yield {
      text: `Left out the text that ${namesOf(wordy, pass)} holds for ${quotedList([...keys])}.`,
    };
  }
}

export function valueNotices(
  pass: SettledPass,
  built: Built,
  report: readonly ColumnReport[],
): ReadNotice[] {
  return [
    ...markNotices(pass),
    ...sentinelNotice(pass, built.kept),
    ...unitNotices(pass, built.kept),
    ...textNotices(pass, built, report),
  ];
}
