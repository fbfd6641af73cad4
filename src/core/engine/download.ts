import type { Work } from '../base/work';
import type { ResultTable } from '../functions/common/outcome';
import { csvOf } from './csv';
import { iotdbTableOf } from './iotdb-table';
import type { DownloadFormat } from './protocol';

/** The bytes of a result, the same through every door. `most` shortens IoTDB's table. */
export function downloadOf(
  table: ResultTable,
  heading: string,
  format: DownloadFormat,
  most: number = Infinity,
): Work<Blob> {
  return format === 'csv' ? csvOf(table) : iotdbTableOf(table, heading, most);
}
