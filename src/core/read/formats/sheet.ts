import type { Limits } from '../../base/limits';
import type { Work } from '../../base/work';
import { BlobWriter } from '../bytes/blob-writer';
import { textTooLarge } from '../terms/limit-faults';
import { textCell } from '../cells/cell-text';
import { formattedCell, type NumberFormat } from './number-formats';
import { attributeReader, unescaped, type XmlListener } from './xml';
import { damagedZip } from './zip';

/** What all the sheets of a workbook share. */
interface SharedParts {
  /** Already written as cells. */
  readonly strings: readonly string[];
  /** By style. */
  readonly formats: readonly NumberFormat[];
  readonly epochDay: number;
}

const MOST_ROWS = 2 ** 20;
const MOST_COLUMNS = 2 ** 14;
const ROWS_IN_A_SLICE = 2 ** 12;
const [referenceIn, styleIn, typeIn] = ['r', 's', 't'].map(attributeReader);

/** From 0, for a reference such as `AB12`; -1 for none. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 0x41; at++) {
    column = 26 * column + (reference.charCodeAt(at) & 0x1f);
  }
  return column - 1;
}

/** Gathers the text of a string, which may come in runs, without its phonetic guide. */
export class RichText implements XmlListener {
  private text = '';
  private isPhonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.isPhonetic = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.isPhonetic = false;
    else if (name === 't' && !this.isPhonetic) this.text += unescaped(text);
  }

  takeCell(): string {
    const cell = textCell(this.text);
    this.text = '';
    return cell;
  }
}

/** Turns a sheet's XML into lines of tab-separated cells, a line for each row. */
export class Sheet implements XmlListener {
  /** Formulas that no spreadsheet has yet computed. */
  unsolved = 0;
  private readonly lines: string[] = [];
  private readonly widths: number[] = [];
  private readonly inline = new RichText();
  private firstColumn = Infinity;
  private width = 0;
  private characters = 0;
  private row = -1;
  private cells: string[] = [];
  private column = -1;
  private attributes = '';
  private value = '';
  private hasFormula = false;

  constructor(
    private readonly shared: SharedParts,
    private readonly limits: Limits,
  ) {}

  get usedColumns(): number {
    return Math.max(0, this.width - this.firstColumn);
  }

  open(name: string, attributes: string): void {
    if (name === 'c') {
      const column = columnOf(referenceIn(attributes));
      this.column = column < 0 ? this.column + 1 : column;
      this.attributes = attributes;
      this.value = '';
      this.hasFormula = false;
    } else if (name === 'row') {
      this.row = Math.max(this.row + 1, Math.floor(Number(referenceIn(attributes)) || 0) - 1);
      this.column = -1;
    } else if (name === 'f') this.hasFormula = true;
    else this.inline.open(name);
  }

  close(name: string, text: string): void {
    if (name === 'v') this.value = text;
    else if (name === 'c') this.finishCell();
    else if (name === 'row') this.finishRow();
    else this.inline.close(name, text);
  }

  /** A sheet leaves out empty cells, so the lines are padded to one width. */
  *toBlob(): Work<Blob> {
    const output = new BlobWriter();
    for (let first = 0; first < this.lines.length; first += ROWS_IN_A_SLICE) {
      const lines = Array.from(this.lines.slice(first, first + ROWS_IN_A_SLICE), (line, at) =>
        line
          ? line.slice(this.firstColumn) + '\t'.repeat(this.width - this.widths[first + at])
          : '',
      );
      output.add(`${lines.join('\n')}\n`);
      yield first / this.lines.length;
    }
    return output.toBlob();
  }

  private cellText(): string {
    const { value, attributes, shared } = this;
    const type = typeIn(attributes);
    if (type === 'inlineStr') return this.inline.takeCell() || textCell(unescaped(value));
    if (value === '') {
      if (this.hasFormula && type !== 'str') this.unsolved++;
      return '';
    }
    if (type === 's') return shared.strings[Number(value)] ?? '';
    if (type === 'b') return value === '1' || value === 'true' ? 'true' : 'false';
    if (type !== '' && type !== 'n') return textCell(unescaped(value));
    const format = shared.formats[Number(styleIn(attributes))] ?? 'number';
    return formattedCell(textCell(value), format, shared.epochDay);
  }

  private finishCell(): void {
    const text = this.cellText();
    if (text === '') return;
    if (this.column >= MOST_COLUMNS || this.row >= MOST_ROWS) throw damagedZip();
    this.cells[this.column] = text;
    this.firstColumn = Math.min(this.firstColumn, this.column);
    this.width = Math.max(this.width, this.column + 1);
    this.characters += text.length;
    if (this.characters + this.width * this.row > this.limits.wholeTextBytes) {
      throw textTooLarge(this.limits);
    }
  }

  private finishRow(): void {
    if (this.cells.length === 0) return;
    this.lines[this.row] = this.cells.join('\t');
    this.widths[this.row] = this.cells.length;
    this.cells = [];
  }
}
