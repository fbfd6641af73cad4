import { plural } from '../../base/format';
import { FIRST_SHORT_YEAR_OF_1900S } from '../cells/calendar';
import { plainNumber } from '../cells/number-text';
import { columnLabel } from '../layout/columns';
import { mayBeStamp } from '../layout/time-columns';
import { EPOCH_UNITS, epochFormatOf } from '../layout/time-forms';
import type { TimePlan } from '../layout/time-plan';
import { isPlainTimeName, suggestsDates } from '../layout/vocabulary';
import type { ReadNotice } from '../terms/outcome';
import type { SettledPass } from '../rows/settle';
import { hasOnlyClocks, type Arrangement } from '../tables/arrange';
import { quoted, quotedList } from '../terms/wording';

const USE_ROW_NUMBERS = { label: 'Number the rows instead', settings: { timeColumns: [] } };
const KEEP_NUMBERS = { label: 'Keep them as numbers', settings: { timeFormat: 'number' } } as const;
const INTERVAL_NAME =
  /^(sampl(e|ing) ?(interval|period)|(x.?)?increment|delta.?[xt]|dt)( ?[([]s[)\]])?:?$/i;
const SECONDS_TO_2000 = Date.UTC(2000, 0) / 1000;
/** Two-digit years from here on might be of either century. */
const FIRST_DOUBTFUL_YEAR = 30;

/** A device's count since it was switched on can pass for a time of the last century. */
function isEarlyEpoch({ format, columns }: TimePlan): boolean {
  if (format === 'date' || format === 'number' || !epochFormatOf(columns[0])) return false;
  return columns[0].numbers[0] * EPOCH_UNITS[format] < SECONDS_TO_2000;
}

function* dateNotices({ sink, dateOrder, reading }: SettledPass): Generator<ReadNotice> {
  const order = reading.guesses.dateOrder;
  const rival = dateOrder.order === order ? dateOrder.rival : dateOrder.order;
  const example = sink.dates.example?.map((part) => String(part).padStart(2, '0')).join('/');
  const inWords = (name: string): string => name.replace('-', ' ');
  if (rival) {
    yield {
      text: `Dates such as ${example} could be ${inWords(order)} or ${inWords(rival)}. They were read ${inWords(order)}.`,
      offer: { label: `Read ${inWords(rival)}`, settings: { dateOrder: rival } },
    };
  }
  if (sink.dates.shortYear >= FIRST_DOUBTFUL_YEAR) {
    yield {
      text: `Two-digit years were read as 19${FIRST_SHORT_YEAR_OF_1900S} to 20${FIRST_SHORT_YEAR_OF_1900S - 1}.`,
    };
  }
  const zone = sink.times?.unknownZone;
  if (zone && reading.settings.zone === undefined) {
    yield {
      text: `The zone ${quoted(zone)} was not applied, so its times count as UTC. Set the zone to correct them.`,
    };
  }
}

function* axisNotices(plan: TimePlan, { reading }: SettledPass): Generator<ReadNotice> {
  const { settings } = reading;
  const names = quotedList(plan.columns.map(columnLabel));
  const [first] = plan.columns;
  if (hasOnlyClocks(plan)) {
    const text = `The times in ${names} have no date, so they start on 1 January 1970.`;
    const offer = { label: 'Count in seconds', settings: { timeFormat: 'number' } } as const;
    yield plan.columns.length === 1 ? { text, offer } : { text };
  } else if (plan.parts[0] === 'serial' && settings.timeFormat === undefined) {
    yield {
      text: `The numbers in ${names} were read as a spreadsheet’s dates.`,
      offer: KEEP_NUMBERS,
    };
  } else if (
    first.kind === 'number' &&
    settings.timeColumns === undefined &&
    plan.format !== 'number'
  ) {
    const isNamed =
      plan.columns.length > 1
        ? first.name !== ''
        : suggestsDates(first.name) || isPlainTimeName(first.name) || first.cells[0].length === 4;
    const text = `The numbers in ${names} were read as dates.`;
    if (!isNamed) yield { text, offer: USE_ROW_NUMBERS };
    else if (isEarlyEpoch(plan) && settings.timeFormat === undefined) {
      yield { text, offer: KEEP_NUMBERS };
    }
  }
  if (settings.samplingInterval !== undefined && plan.format !== 'number') {
    yield {
      text: 'The sampling interval was not used, because the rows have their own times.',
      offer: USE_ROW_NUMBERS,
    };
  }
}

/** A column that is named as the time, in a table that has none. */
function* unusedTimeNotice({ reading }: SettledPass): Generator<ReadNotice> {
  const column = reading.layout.columns.find(
    ({ name }) => name.length > 1 && isPlainTimeName(name),
  );
  if (!column || reading.settings.timeColumns || reading.layout.columns.length === 1) return;
  const name = quoted(column.name);
  if (column.kind !== 'number') {
    yield {
      text: `Times such as ${quoted(column.cells[0])} in ${name} could not be read, so the rows are numbered.`,
    };
    return;
  }
  yield {
    text: `${name} does not rise steadily, so the rows are numbered.`,
    offer: { label: `Use ${name} as the time`, settings: { timeColumns: [column.index] } },
  };
}

/** Numbers that could be dates, in a table that has no time. */
function* possibleTimeNotice({ reading }: SettledPass): Generator<ReadNotice> {
  const { columns } = reading.layout;
  const column = columns.find((each) => mayBeStamp(each, columns));
  if (!column || reading.settings.timeColumns) return;
  const name = quoted(columnLabel(column));
  yield {
    text: `The numbers in ${name} could be dates. They were kept as a series.`,
    offer: { label: `Use ${name} as the time`, settings: { timeColumns: [column.index] } },
  };
}

/** An instrument may give the time between its rows among its settings. */
function* intervalNotice({ reading }: SettledPass): Generator<ReadNotice> {
  const { grid, marks } = reading.layout;
  const settingRows = [...grid.preamble, ...grid.body.slice(0, 5)];
  const beside = settingRows.find(({ cells }) => INTERVAL_NAME.test(cells[0]))?.cells[1];
  const below =
    grid.header.unusedRows[0]?.cells[
      grid.header.names.findIndex((name) => INTERVAL_NAME.test(name))
    ];
  const samplingInterval = plainNumber(beside ?? below ?? '', marks.mark);
  if (!(samplingInterval > 0) || reading.settings.samplingInterval !== undefined) return;
  yield {
    text: `The rows have no times, but the file gives a sampling interval of ${samplingInterval}.`,
    offer: { label: `Space the rows ${samplingInterval} s apart`, settings: { samplingInterval } },
  };
}

function* orderNotices(arrangements: readonly Arrangement[]): Generator<ReadNotice> {
  const orders = new Set(arrangements.map(({ order }) => order));
  if (orders.has('sorted')) {
    yield { text: 'The rows were not in time order, and were sorted.', offer: USE_ROW_NUMBERS };
  } else if (orders.has('reversed')) {
    yield { text: 'The rows were newest first, and were put in time order.' };
  }
  const repeats = arrangements.reduce((sum, arrangement) => sum + arrangement.repeats, 0);
  if (repeats > 0) {
    yield {
      text: `Found ${plural(repeats, 'row')} with the same time as an earlier row. All are kept; across tables, the last one counts.`,
    };
  }
}

export function timeNotices(pass: SettledPass, arrangements: readonly Arrangement[]): ReadNotice[] {
  const { time } = pass.reading.layout;
  if (!time)
    return [...unusedTimeNotice(pass), ...possibleTimeNotice(pass), ...intervalNotice(pass)];
  return [...dateNotices(pass), ...axisNotices(time, pass), ...orderNotices(arrangements)];
}
