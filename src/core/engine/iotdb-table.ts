import { InputError } from '../base/errors';
import { portion, type Work } from '../base/work';
import { isoWriter } from '../series/time-text';
import type { ResultTable } from '../functions/common/outcome';
import { textBlob } from './text-blob';

/** IoTDB's command line makes the time column this wide, whatever it holds. */
const TIME_WIDTH = 29;
const SLICE = 4_096;

/** The result's first `most` rows, as IoTDB's command line prints them. */
export function* iotdbTableOf(table: ResultTable, heading: string, most: number): Work<Blob> {
  const { iotdbRow, axis } = table;
  if (!iotdbRow)
    throw new InputError(
      'Only the result of one of IoTDB’s functions has an IoTDB table. Take it as CSV.',
    );
  const length = Math.min(most, table.length);
  const writeTime = isoWriter(axis);

  let timeWidth = TIME_WIDTH;
  let valueWidth = heading.length;
  for (let row = 0; row < length; row++) {
    const [time, value] = iotdbRow(row);
    // Only microseconds make a time longer.
    if (time % 1_000 !== 0) timeWidth = Math.max(timeWidth, writeTime(time).length);
    valueWidth = Math.max(valueWidth, value.length);
    if (row % SLICE === 0) yield (0.3 * row) / length;
  }

  const rule = `+${'-'.repeat(timeWidth)}+${'-'.repeat(valueWidth)}+`;
  const line = (time: string, value: string): string =>
    `|${time.padStart(timeWidth)}|${value.padStart(valueWidth)}|`;
  const head = [rule, line('Time', heading), rule];
  const writing = textBlob('text/plain', head.length + length + 1, (index) => {
    if (index < head.length) return head[index];
    if (index === head.length + length) return rule;
    const [time, value] = iotdbRow(index - head.length);
    return line(writeTime(time), value);
  });
  return yield* portion(writing, 0.3, 1);
}
