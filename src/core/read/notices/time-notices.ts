import { plural } from '../../base/format';
import { FIRST_SHORT_YEAR_OF_1900S } from '../cells/calendar';
import { columnLabel } from '../layout/columns';
import { mayBeStamp } from '../layout/time-columns';
import { EPOCH_UNITS, epochFormatOf } from '../layout/time-forms';
import { hasOnlyClocks, headingOf, type TimePlan } from '../layout/time-plan';
import { isPlainTimeName, suggestsDates } from '../layout/vocabulary';
import { ambiguousZoneIn, zonesMeantBy } from '../layout/zone-names';
import { statedSampling } from '../rivals/sampling';
import type { ReadNotice } from '../terms/outcome';
import type { SettledPass } from '../rows/settle';
import type { Arrangement } from '../tables/arrange';
import { quoted, quotedList } from '../terms/wording';

const USE_ROW_NUMBERS = { label: 'Number the rows instead', settings: { timeColumns: [] } };
const KEEP_NUMBERS = { label: 'Keep them as numbers', settings: { timeFormat: 'number' } } as const;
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
  const written = sink.dates.example?.slice(0, reading.layout.time?.isYearless ? 2 : 3);
  const example = written?.map((part) => String(part).padStart(2, '0')).join('/');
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
}

/** A zone's name, in the cells or in the header, that does not say which offset it means. */
export function unappliedZone({ sink, reading }: SettledPass): string {
  const { time } = reading.layout;
  if (time?.format !== 'date') return '';
  return (
    sink.times?.unknownZone || (time.holdsInstants ? '' : ambiguousZoneIn(headingOf(time.columns)))
  );
}

function* zoneNotice(pass: SettledPass): Generator<ReadNotice> {
  const name = unappliedZone(pass);
  if (name === '' || pass.reading.settings.zone || pass.reading.layout.time?.zone !== 'UTC') return;
  const [offer, ...moreOffers] = zonesMeantBy(name).map((zone) => ({
    label: `Use ${zone}`,
    settings: { zone },
  }));
  const text = `The zone ${quoted(name)} was not applied, so its times count as UTC.`;
  yield offer ? { text, offer, moreOffers } : { text: `${text} Set the zone to correct them.` };
}

function* axisNotices(plan: TimePlan, { reading }: SettledPass): Generator<ReadNotice> {
  const { settings } = reading;
  const names = quotedList(plan.columns.map(columnLabel));
  const [first] = plan.columns;
  if (plan.isYearless) {
    yield {
      text: `The dates in ${names} have no year, so they start in 1970, or fall in 1972 if they have a 29 February.`,
    };
  } else if (hasOnlyClocks(plan)) {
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
  if (column.kind === 'empty') return;
  const name = quoted(column.name);
  if (column.kind !== 'number') {
    yield {
      text: `Times such as ${quoted(column.cells[0])} in ${name} could not be read, so the rows are numbered.`,
      isDoubt: true,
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
  const samplingInterval = statedSampling(reading.layout)?.interval;
  if (!samplingInterval || reading.settings.samplingInterval !== undefined) return;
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
  return [
    ...dateNotices(pass),
    ...zoneNotice(pass),
    ...axisNotices(time, pass),
    ...orderNotices(arrangements),
  ];
}
