import { formatBytes, formatCount } from '../../base/format';
import type { Limits } from '../../base/limits';
import { FileFault } from './fault';

export function fileTooLarge({ fileBytes }: Limits): FileFault {
  return new FileFault(
    `It holds more than ${formatBytes(fileBytes)}, the limit for one file. ` +
      'Export a shorter time range or fewer columns.',
  );
}

export function gzipTooLarge(limits: Limits): FileFault {
  return new FileFault(
    `${fileTooLarge(limits).message} If it should be smaller, it was cut short: copy it again.`,
  );
}

export function lineTooLong({ lineBytes }: Limits): FileFault {
  return new FileFault(
    `A line is longer than ${formatBytes(lineBytes)}, the limit for one line. ` +
      'Save the data with one row on each line.',
  );
}

export function tooManySeries({ seriesPerTable }: Limits): FileFault {
  return new FileFault(
    `It has more than ${formatCount(seriesPerTable)} series, the limit for one table. ` +
      'Export fewer columns or keys, with time running down the rows, or change the key columns.',
  );
}

export function tooManyValues({ openValues }: Limits, alreadyOpen: number): FileFault {
  const wayOut = alreadyOpen > 0 ? 'Close another table, or export' : 'Export';
  return new FileFault(
    `It would pass the limit of ${formatCount(openValues)} values open at once. ` +
      `${wayOut} a shorter time range or fewer columns.`,
  );
}
