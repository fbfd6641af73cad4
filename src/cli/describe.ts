import { InputError } from '../core/base/errors';
import { formatCount, plural } from '../core/base/format';
import type { Data, TableInfo } from '../core/index';
import { writeSettingFlags } from '../core/library/setting-flags';
import { printName } from '../core/query/print';
import { formatOf, type Arguments } from './arguments';
import { openArguments } from './open-arguments';
import { output, printable, progressBar } from './terminal';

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

/** Of all the tables together where they can be, as the page has it, and else of each. */
async function findingsOf(data: Data): Promise<string[]> {
  const own = data.tables.filter(({ joins }) => joins.length === 0);
  const areTimed = own.every(({ series }) => series.some(({ from }) => typeof from === 'string'));
  const scopes = areTimed ? [''] : own.map(({ name }) => ` from ${printName({ parts: [name] })}`);
  const lines: string[] = [];
  for (const scope of scopes) {
    const { sentence, rows, notices } = await data.query(`select findings(*)${scope}`, {
      onProgress: progressBar('Looking'),
    });
    const found = Array.from(rows, ({ finding }) => String(finding));
    const limits = notices.filter((notice) => !data.notices.includes(notice));
    const said = [...(found.length > 0 ? found : [sentence]), ...limits];
    lines.push(
      ...said.map((line) => (scopes.length > 1 ? `${scope.replace(' from ', '')}: ${line}` : line)),
    );
  }
  return lines;
}

export async function describe(args: Arguments): Promise<void> {
  if (args.words.length === 0) throw new InputError('Name a file: warpline describe plant.csv');
  const format = formatOf(args, ['text', 'json']);
  const data = await openArguments(args.words, args);
  const { tables, notices } = data;
  const findings = await findingsOf(data);
  if (format === 'json')
    return output([`${JSON.stringify({ tables, notices, findings }, null, 2)}\n`]);

  const sections = [
    ...tables.map(tableLines),
    listLines('Notices', notices),
    listLines('Findings', findings),
  ];
  const text = sections.filter((lines) => lines.length > 0).map((lines) => lines.join('\n'));
  await output([`${printable(text.join('\n\n'))}\n`]);
}
