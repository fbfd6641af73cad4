import { formatBytes, formatCount } from '../../base/format';
import type { Limits } from '../../base/limits';
import { LimitFault } from './fault';

export function fileTooLarge({ fileBytes }: Limits): LimitFault {
  return new LimitFault(
    `It holds more than ${formatBytes(fileBytes)}, the limit for one file. ` +
      'Export a shorter time range or fewer columns.',
  );
}

export function gzipTooLarge(limits: Limits): LimitFault {
  return new LimitFault(
    `${fileTooLarge(limits).message} If it should be smaller, it was cut short: copy it again.`,
  );
}

export function lineTooLong({ lineBytes }: Limits): LimitFault {
  return new LimitFault(
    `A line is longer than ${formatBytes(lineBytes)}, the limit for one line. ` +
      'Save the data with one row on each line.',
  );
}

export function tooManySeries({ seriesPerTable }: Limits): LimitFault {
  return new LimitFault(
    `It has more than ${formatCount(seriesPerTable)} series, the limit for one table. ` +
      'Export fewer columns or keys, with time running down the rows, or change the key columns.',
  );
}

export function tooManyValues({ openValues }: Limits, alreadyOpen: number): LimitFault {
  const wayOut = alreadyOpen > 0 ? 'Close another table, or export' : 'Export';
  return new LimitFault(
    `It would pass the limit of ${formatCount(openValues)} values open at once. ` +
      `${wayOut} a shorter time range or fewer columns.`,
  );
}

export function textTooLarge({ wholeTextBytes }: Limits): LimitFault {
  return new LimitFault(
    `It holds more than ${formatBytes(wholeTextBytes)} of text, the limit for JSON, a sheet or a ` +
      'table with time across its columns. Export it as CSV, with a row for each time.',
  );
}

export function nestedTooDeep({ jsonDepth }: Limits): LimitFault {
  return new LimitFault(
    `Its JSON is nested more than ${jsonDepth} levels deep, the limit. Export just the data.`,
  );
}

export function tooManyParts({ partsPerFile }: Limits): LimitFault {
  return new LimitFault(
    `It holds more than ${formatCount(partsPerFile)} files or tables, the limit for one file. ` +
      'Open fewer at a time.',
  );
}

export function expandsTooMuch({ expansion }: Limits): LimitFault {
  return new LimitFault(
    `It expands to more than ${formatCount(expansion)} times its size, the limit for packed data. ` +
      'If you trust it, unpack it or save it as CSV, and open that.',
  );
}
