import { plural } from '../../base/format';
import { uniqueNames } from '../layout/column-names';
import { FileFault } from '../terms/fault';
import { tooManyParts } from '../terms/limit-faults';
import { TABBED } from '../cells/cell-text';
import { EPOCH_DAYS, numberFormatOf, type NumberFormat } from './number-formats';
import type { Contents, Opening, Part } from './part';
import { RichText, Sheet } from './sheet';
import { attributeReader, readXml, type XmlListener } from './xml';
import { claimEntries, damagedZip, type ZipEntry } from './zip';

export const WORKBOOK_PATH = 'xl/workbook.xml';
const LINKS_PATH = 'xl/_rels/workbook.xml.rels';

/** Reads one of the workbook's XML files. */
type Read = (
  path: string,
  listener: XmlListener,
  pace?: (done: number) => Promise<void>,
) => Promise<void>;

interface Link {
  readonly id: string;
  /** Such as `worksheet` or `styles`. */
  readonly type: string;
  readonly path: string;
}

function attribute(attributes: string, name: string): string {
  return attributeReader(name)(attributes);
}

async function readLinks(read: Read): Promise<Link[]> {
  const links: Link[] = [];
  await read(LINKS_PATH, {
    open(name, attributes) {
      if (name !== 'Relationship') return;
      const target = attribute(attributes, 'Target');
      links.push({
        id: attribute(attributes, 'Id'),
        type: attribute(attributes, 'Type').split('/').at(-1) ?? '',
        path: target.startsWith('/') ? target.slice(1) : `xl/${target}`,
      });
    },
  });
  return links;
}

async function readSheetList(
  read: Read,
): Promise<{ names: Map<string, string>; epochDay: number }> {
  const list = { names: new Map<string, string>(), epochDay: EPOCH_DAYS.from1900 };
  await read(WORKBOOK_PATH, {
    open(name, attributes) {
      if (name === 'sheet')
        list.names.set(attribute(attributes, 'id'), attribute(attributes, 'name'));
      if (name === 'workbookPr' && /^(1|true)$/.test(attribute(attributes, 'date1904'))) {
        list.epochDay = EPOCH_DAYS.from1904;
      }
    },
  });
  return list;
}

async function readStrings(read: Read, link: Link | undefined): Promise<string[]> {
  const strings: string[] = [];
  const text = new RichText();
  const listener: XmlListener = {
    open: (name) => text.open(name),
    close: (name, content) =>
      name === 'si' ? strings.push(text.takeCell()) : text.close(name, content),
  };
  if (link) await read(link.path, listener);
  return strings;
}

async function readFormats(read: Read, link: Link | undefined): Promise<NumberFormat[]> {
  const codes = new Map<number, string>();
  const formats: NumberFormat[] = [];
  const idIn = attributeReader('numFmtId');
  let section = '';
  const listener: XmlListener = {
    open(name, attributes) {
      const id = Number(idIn(attributes));
      if (/^(numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) section = name;
      else if (section === 'numFmts') codes.set(id, attribute(attributes, 'formatCode'));
      else if (section === 'cellXfs' && name === 'xf')
        formats.push(numberFormatOf(id, codes.get(id)));
    },
  };
  if (link) await read(link.path, listener);
  return formats;
}

function unsolvedFormulas(count: number): string {
  return `It has ${plural(count, 'formula')} without a stored value. Open it in a spreadsheet and save it, to have them computed.`;
}

/** A part for each sheet that has cells. */
export async function openWorkbook(
  entries: readonly ZipEntry[],
  tableName: string,
  opening: Opening,
): Promise<Contents> {
  const { limits, pacer } = opening;
  const byPath = new Map(entries.map((entry) => [entry.path.toLowerCase(), entry]));
  const read: Read = (path, listener, pace = pacer.pause) => {
    const entry = byPath.get(path.toLowerCase());
    if (!entry) throw damagedZip();
    claimEntries([entry], opening);
    return readXml(entry, listener, pace);
  };
  const links = await readLinks(read);
  const { names, epochDay } = await readSheetList(read);
  if (names.size > limits.partsPerFile) throw tooManyParts(limits);
  const linkTo = (wanted: string): Link | undefined => links.find(({ type }) => type === wanted);
  const strings = await readStrings(read, linkTo('sharedStrings'));
  const formats = await readFormats(read, linkTo('styles'));

  const parts: Part[] = [];
  let unsolved = 0;
  const sheetNames = uniqueNames([...names.values()]);
  for (const [at, sheetId] of [...names.keys()].entries()) {
    const link = links.find(({ id, type }) => id === sheetId && type === 'worksheet');
    if (!link) continue;
    const sheet = new Sheet({ strings, formats, epochDay }, limits);
    await read(link.path, sheet, (done) => pacer.readTo((at + done) / names.size));
    unsolved += sheet.unsolved;
    if (sheet.usedColumns === 0) continue;
    // One column may hold whole lines, as when a spreadsheet did not know a CSV file's separator.
    const fixed = sheet.usedColumns === 1 ? { encoding: TABBED.encoding } : TABBED;
    const name = sheetNames[at];
    parts.push({
      name,
      tableName: name || tableName,
      workbookName: tableName,
      blob: await pacer.run(sheet.toBlob()),
      fixed,
    });
  }
  if (parts.length === 0) throw new FileFault('Its sheets are empty. Export the data again.');
  return {
    parts: parts.length === 1 ? [{ ...parts[0], name: '', tableName }] : parts,
    notices: unsolved > 0 ? [{ text: unsolvedFormulas(unsolved) }] : [],
  };
}
