import { plural } from '../../base/format';
import { columnLabel, type Column } from '../layout/columns';
import { isPair } from '../layout/sample-rows';
import type { ReadNotice } from '../terms/outcome';
import { isDeclaredKey } from '../rows/key-candidates';
import { isAnnotation } from '../rows/line-reader';
import { Occurrences } from '../rows/reading';
import type { SettledPass } from '../rows/settle';
import { isKeyedByDevice } from '../tables/naming';
import { quoted, quotedList } from '../terms/wording';
import { firstOf } from './phrases';

const CODE_PAGE_NAMES: Record<string, string> = {
  'windows-1252': 'Western (Windows-1252)',
  gb18030: 'Chinese (GB18030)',
  'windows-1251': 'Cyrillic (Windows-1251)',
  big5: 'Traditional Chinese (Big5)',
  'euc-kr': 'Korean (EUC-KR)',
  shift_jis: 'Japanese (Shift-JIS)',
};

function* encodingNotice({ reading }: SettledPass): Generator<ReadNotice> {
  const [encoding, rival] = reading.guesses.encodings;
  if (rival === undefined) return;
  yield {
    text: `The text is not UTF-8, and was read as ${CODE_PAGE_NAMES[encoding]}.`,
    offer: { label: `Read as ${CODE_PAGE_NAMES[rival]}`, settings: { encoding: rival } },
  };
}

function* headerNotices({ reading, lines }: SettledPass): Generator<ReadNotice> {
  const { grid, runnerUp } = reading.layout;
  const { settings } = reading;
  if (!grid.headerRow && settings.headerLine === undefined) {
    const text = 'There is no header, so the columns are numbered.';
    const headerLine = grid.firstDataLine;
    yield {
      text,
      offer: { label: `Take line ${headerLine} as the header`, settings: { headerLine } },
    };
  }
  const above = new Occurrences();
  const unused = new Set([...grid.preamble, ...grid.header.unusedRows].map(({ line }) => line));
  for (const { line, cells } of grid.rows) {
    if (unused.has(line) && !isAnnotation(cells)) above.add(line, cells.find(Boolean));
  }
  if (above.count > 0) {
    yield { text: `Skipped ${plural(above.count, 'line')} above the data${firstOf(above)}.` };
  }
  if (lines.repeatedHeaders.count > 0 && !grid.preamble.some(({ cells }) => isAnnotation(cells))) {
    yield {
      text: `Skipped ${plural(lines.repeatedHeaders.count, 'repeated header')}${firstOf(lines.repeatedHeaders)}.`,
    };
  }

  const commaIsInDoubt = [grid, runnerUp].every(
    (each) => each?.separator === ',' || each?.separator === 'none',
  );
  if (commaIsInDoubt && grid.body.every(isPair) && !grid.headerRow && !reading.layout.time) {
    yield grid.separator === ','
      ? {
          text: 'The commas were read as separating two columns.',
          offer: { label: 'Read one column', settings: { separator: 'none' } },
        }
      : {
          text: 'The commas were read as part of the numbers.',
          offer: { label: 'Read two columns', settings: { separator: ',' } },
        };
  }
}

function* lineNotices({ reading, lines, sink }: SettledPass): Generator<ReadNotice> {
  const skipped = new Occurrences();
  skipped.addAll(lines.skipped);
  skipped.addAll(sink.partlySkipped);
  if (sink.waitingGaps.firstText !== '') skipped.addAll(sink.waitingGaps);
  const reason = reading.layout.time ? 'without a readable time' : 'without data';
  if (skipped.count > 0) {
    yield { text: `Skipped ${plural(skipped.count, 'line')} ${reason}${firstOf(skipped)}.` };
  }
  if (sink.gaps.count > 0) {
    yield {
      text: `Kept ${plural(sink.gaps.count, 'line')} without numbers as missing values${firstOf(sink.gaps)}.`,
    };
  }
  const { shortRows, longRows } = lines;
  if (shortRows.count > 0) {
    yield {
      text: `Found too few cells in ${plural(shortRows.count, 'row')}${firstOf(shortRows)}. The last columns are missing there.`,
    };
  }
  if (longRows.count > 0) {
    yield {
      text: `Found too many cells in ${plural(longRows.count, 'row')}${firstOf(longRows)}. The extra cells were left out, so check that the others are in their columns.`,
    };
  }
  const { columns, grid } = reading.layout;
  const isSpilled = ({ name, kind, index }: Column): boolean =>
    name === '' && kind === 'number' && index >= grid.header.names.length;
  if (grid.headerRow && columns.some(isSpilled)) {
    yield {
      text: 'The rows have more cells than the header has names, so check that the names are over the right columns.',
    };
  }
}

function* longFormNotice({ reading, sink }: SettledPass): Generator<ReadNotice> {
  const keys = reading.guesses.keyColumns.map((index) => reading.guesses.columns[index]);
  if (keys.length === 0 || sink.groups.size < 2 || reading.settings.keyColumns) return;
  if (
    isKeyedByDevice([...sink.groups.values()], keys) ||
    keys.every((key) => isDeclaredKey(reading.layout, key))
  ) {
    return;
  }
  const text = `The rows were split into separate series by ${quotedList(keys.map(columnLabel))}.`;
  const together = { label: 'Keep the rows together', settings: { keyColumns: [] } };
  const other = reading.guesses.columns[reading.guesses.otherKey ?? -1];
  if (!other) return yield { text, offer: together };
  const label = `Split by ${quoted(columnLabel(other))}`;
  yield { text, offer: { label, settings: { keyColumns: [other.index] } }, moreOffers: [together] };
}

export function layoutNotices(pass: SettledPass): ReadNotice[] {
  return [
    ...lineNotices(pass),
    ...longFormNotice(pass),
    ...headerNotices(pass),
    ...encodingNotice(pass),
  ];
}
