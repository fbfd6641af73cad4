import { InputError } from '../core/base/errors';
import { formatCount, plural } from '../core/base/format';
import type { TableInfo } from '../core/index';
import { writeSettingFlags } from '../core/library/setting-flags';
import { formatOf, type Arguments } from './arguments';
import { openArguments } from './open-arguments';
import { output, printable } from './terminal';

function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    row
      .map((cell, at) => `  ${cell.padEnd(widths[at])}`)
      .join('')
      .trimEnd(),
  );
}

function tableLines({ name, file, joins, rows, series, settings }: TableInfo): string[] {
  const cells = series.map((each) => [
    each.name,
    each.unit ?? '',
    formatCount(each.count),
    String(each.from ?? ''),
    String(each.to ?? ''),
    each.spacing,
  ]);
  return [
    `Table ${name} (${joins.length > 0 ? `${joins.join(', ')} as one; use --join` : file}): ${plural(rows, 'row')}, ${formatCount(series.length)} series`,
    ...aligned([['series', 'unit', 'values', 'from', 'to', 'spacing'], ...cells]),
    `  Read with ${writeSettingFlags(settings).join(' ')}`,
  ];
}

function listLines(title: string, items: readonly string[]): string[] {
  return items.length > 0 ? [title, ...items.map((item) => `  ${item}`)] : [];
}

export async function describe(args: Arguments): Promise<void> {
  if (args.words.length === 0) throw new InputError('Name a file: warpline describe plant.csv');
  const format = formatOf(args, ['text', 'json']);
  const { tables, notices } = await openArguments(args.words, args);
  if (format === 'json') return output([`${JSON.stringify({ tables, notices }, null, 2)}\n`]);

  const sections = [...tables.map(tableLines), listLines('Notices', notices)];
  const text = sections.filter((lines) => lines.length > 0).map((lines) => lines.join('\n'));
  await output([`${printable(text.join('\n\n'))}\n`]);
}
