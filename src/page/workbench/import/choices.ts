import type { ImportSettings } from '../../../core/read/terms/settings';

export type ChoiceName = 'encoding' | 'separator' | 'decimalMark' | 'timeFormat' | 'dateOrder';

type Choices = {
  readonly [Name in ChoiceName]: {
    readonly label: string;
    readonly options: Readonly<Record<NonNullable<ImportSettings[Name]>, string>>;
  };
};

export const CHOICES: Choices = {
  encoding: {
    label: 'Encoding',
    options: {
      'utf-8': 'UTF-8',
      'utf-16le': 'UTF-16 LE',
      'utf-16be': 'UTF-16 BE',
      gb18030: 'GB18030',
      shift_jis: 'Shift-JIS',
      'windows-1252': 'Windows-1252',
      'windows-1251': 'Windows-1251',
      big5: 'Big5',
      'euc-kr': 'EUC-KR',
    },
  },
  separator: {
    label: 'Separator',
    options: {
      ',': 'Comma',
      ';': 'Semicolon',
      '\t': 'Tab',
      '|': 'Bar',
      ' ': 'Spaces',
      none: 'One column',
    },
  },
  decimalMark: { label: 'Decimal mark', options: { '.': 'Point', ',': 'Comma' } },
  timeFormat: {
    label: 'Time format',
    options: {
      date: 'Date and time',
      'date-no-year': 'Date without a year',
      'epoch-s': 'Epoch seconds',
      'epoch-ms': 'Epoch milliseconds',
      'epoch-us': 'Epoch microseconds',
      'epoch-ns': 'Epoch nanoseconds',
      number: 'Plain number',
    },
  },
  dateOrder: {
    label: 'Date order',
    options: { 'day-first': 'Day first', 'month-first': 'Month first', 'year-first': 'Year first' },
  },
};
