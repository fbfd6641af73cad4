import { gzipSync } from 'node:zlib';
import fc from 'fast-check';

const pad = (number: number) => String(number).padStart(2, '0');
const clock = (iso: string) => iso.slice(11, 19);

/** Each writes the time cells of a row, from whole seconds since 1970. */
const TIME_STYLES: Record<
  string,
  { names: string[]; write: (date: Date, iso: string) => string[] }
> = {
  iso: { names: ['time'], write: (_, iso) => [iso] },
  spaced: { names: ['Timestamp'], write: (_, iso) => [`${iso.slice(0, 10)} ${clock(iso)}`] },
  offset: {
    names: ['when'],
    write: (date) => [new Date(+date + 5.5 * 3_600_000).toISOString().replace('.000Z', '+05:30')],
  },
  apart: { names: ['Date', 'Time'], write: (_, iso) => [iso.slice(0, 10), clock(iso)] },
  dayFirst: {
    names: ['Datum'],
    write: (date, iso) => [
      `${pad(date.getUTCDate())}.${iso.slice(5, 7)}.${iso.slice(0, 4)} ${clock(iso)}`,
    ],
  },
  american: {
    names: ['Date Time'],
    write: (date, iso) => {
      const hour = date.getUTCHours();
      const day = `${date.getUTCMonth() + 1}/${date.getUTCDate()}/${date.getUTCFullYear()}`;
      return [`${day} ${hour % 12 || 12}${iso.slice(13, 19)} ${hour < 12 ? 'AM' : 'PM'}`];
    },
  },
  named: { names: ['date'], write: (date) => [date.toUTCString()] },
  epochSeconds: { names: ['ts'], write: (date) => [String(+date / 1000)] },
  epochNanoseconds: { names: ['time'], write: (date) => [`${+date}000000`] },
  none: { names: [], write: () => [] },
};

const anyValue = fc.oneof(
  fc.integer({ min: -99_999, max: 99_999 }).map((cents) => cents / 100),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
  fc.double({ min: -1000, max: 1000, noNaN: true }).map((value) => value + 0),
  fc.constant(NaN),
);

export const anyTable = fc.integer({ min: 1, max: 4 }).chain((width) =>
  fc.record({
    names: fc.shuffledSubarray(['flow', 'Débit', '温度', 'level 2', 'p(a,b)', 'x;y', '😀'], {
      minLength: width,
      maxLength: width,
    }),
    // The 13th of a month settles the order of day and month, and 0.25 the decimal mark.
    rows: fc
      .array(fc.array(anyValue, { minLength: width, maxLength: width }), {
        minLength: 1,
        maxLength: 30,
      })
      .map((rows) => [Array(width).fill(0.25), ...rows, Array(width).fill(7)] as number[][]),
    start: fc.integer({ min: 0, max: 200 }).map((month) => Date.UTC(2005, month, 13) / 1000),
    step: fc.constantFrom(1, 60, 3599, 86_400),
  }),
);

export const anyDialect = fc.record({
  separator: fc.constantFrom(',', ';', '\t', '|', '  '),
  decimalComma: fc.boolean(),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  lastLineEnd: fc.boolean(),
  quoteAll: fc.boolean(),
  trailingSeparator: fc.boolean(),
  missing: fc.constantFrom('', 'NaN', 'null', 'N/A', '?'),
  title: fc.constantFrom([], ['Exported by the logger'], ['# note', '']),
  timeStyle: fc.constantFrom(...Object.keys(TIME_STYLES)),
  timeLast: fc.boolean(),
  encoding: fc.constantFrom('utf-8', 'utf-8 with mark', 'utf-16le', 'utf-16be'),
  gzip: fc.boolean(),
});

type Generated<T> = T extends fc.Arbitrary<infer Value> ? Value : never;
type RandomTable = Generated<typeof anyTable>;
type Dialect = Generated<typeof anyDialect>;

function encode(text: string, encoding: string) {
  if (encoding === 'utf-8') return Buffer.from(text);
  if (encoding === 'utf-8 with mark') return Buffer.from(`\ufeff${text}`);
  const bytes = Buffer.from(`\ufeff${text}`, 'utf16le');
  return encoding === 'utf-16le' ? bytes : bytes.swap16();
}

export function writeText(table: RandomTable, dialect: Dialect) {
  const { separator, lineEnd } = dialect;
  const style = TIME_STYLES[dialect.timeStyle];
  const quote = (cell: string) =>
    dialect.quoteAll || cell.includes(separator[0]) || (cell === '' && separator === '  ')
      ? `"${cell}"`
      : cell;
  const line = (time: string[], values: string[]) => {
    const cells = dialect.timeLast ? [...values, ...time] : [...time, ...values];
    return (
      cells.map(quote).join(separator) +
      (dialect.trailingSeparator && cells.length > 1 ? separator : '')
    );
  };
  const number = (value: number) =>
    Number.isNaN(value)
      ? dialect.missing
      : String(value).replace('.', dialect.decimalComma ? ',' : '.');
  const rows = table.rows.map((values, row) => {
    const date = new Date(1000 * (table.start + row * table.step));
    return line(style.write(date, date.toISOString()), values.map(number));
  });
  return (
    [...dialect.title, line(style.names, table.names), ...rows].join(lineEnd) +
    (dialect.lastLineEnd ? lineEnd : '')
  );
}

export function writeFile(table: RandomTable, dialect: Dialect) {
  const bytes = encode(writeText(table, dialect), dialect.encoding);
  return Uint8Array.from(dialect.gzip ? gzipSync(bytes) : bytes);
}
