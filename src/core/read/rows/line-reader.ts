import { cleanCell, detached } from '../cells/words';
import { tidyName } from '../layout/column-names';
import { repeatsHeader } from '../layout/header-row';
import { RecordSplitter, unclosedQuote } from '../layout/records';
import { filledWidth, isRule } from '../layout/sample-rows';
import { Occurrences, type Reading } from './reading';
import type { RowSink } from './row-sink';

const ANNOTATION = /^#(group|datatype|default)$/;

function startsWithDigit(cell: string): boolean {
  return /^[-+]?\d/.test(cell);
}

export function isAnnotation(cells: readonly string[]): boolean {
  return ANNOTATION.test(cells[0]);
}

/** The general path: reads any line, and accounts for those that are not plain rows. */
export class LineReader {
  /** Lines that are no rows: footers, comments, and rows whose time cannot be read. */
  readonly skipped = new Occurrences();
  readonly repeatedHeaders = new Occurrences();
  readonly shortRows = new Occurrences();
  readonly longRows = new Occurrences();
  /** In skipped lines, and in the extra cells of long rows. */
  lostNumbers = 0;
  /** Names in a later header that the first does not have. */
  readonly newNames = new Set<string>();

  private readonly splitter: RecordSplitter;
  private readonly names: ReadonlySet<string>;
  /** Below a header in another order, the cell that holds each column. */
  private sources: number[] | null = null;
  private recordLine = 0;
  private readonly blankLineIsGap: boolean;

  constructor(
    private readonly reading: Reading,
    private readonly sink: RowSink,
  ) {
    const { grid, time } = reading.layout;
    this.splitter = new RecordSplitter(grid.separator);
    this.names = new Set(grid.header.names.filter(Boolean));
    // In a single column, a blank line is an empty cell, unless the file is double-spaced.
    const span = grid.body[grid.body.length - 1].line - grid.body[0].line;
    const hasEvidence = span > 2 || grid.body[0].line > grid.firstDataLine;
    const isDoubleSpaced =
      hasEvidence && grid.body.every((row, at) => row.line - 1 !== grid.body[at - 1]?.line);
    this.blankLineIsGap = !time && reading.guesses.columns.length === 1 && !isDoubleSpaced;
  }

  /** Whether the next line can be read without knowing those before it. */
  get isBetweenPlainRows(): boolean {
    return this.sources === null && this.splitter.unfinishedLength === 0;
  }

  addLine(text: string, line: number): void {
    if (this.splitter.unfinishedLength === 0) {
      this.recordLine = line;
      if (text.trim() === '' && (text === '' || this.reading.layout.grid.separator !== '\t')) {
        if (this.blankLineIsGap) this.sink.waitingGaps.add(line);
        return;
      }
    }
    const record = this.splitter.addLine(text);
    if (record === 'runaway' || this.splitter.unfinishedLength > this.reading.limits.lineBytes) {
      throw unclosedQuote(this.recordLine);
    }
    if (record !== 'unfinished') this.addRecord(record.map(cleanCell), this.recordLine);
  }

  finish(): void {
    if (this.splitter.unfinishedLength > 0) throw unclosedQuote(this.recordLine);
  }

  private addRecord(cells: string[], line: number): void {
    const { sink, sources } = this;
    const width = this.reading.guesses.columns.length;
    for (const column of this.reading.settings.skipColumns ?? []) {
      if (column < cells.length) cells[column] = '';
    }
    sink.startRow();
    for (let column = 0; column < width; column++) {
      sink.setText(column, cells[sources ? sources[column] : column] ?? '');
    }
    if (!sink.finishRow(line)) return this.addOddRecord(cells, line);
    if (sources) return;
    if (cells.length < this.reading.layout.grid.profile.length) this.shortRows.add(line);
    else if (filledWidth(cells) > width) {
      this.longRows.add(line);
      this.lostNumbers += cells.slice(width).filter(startsWithDigit).length;
    }
  }

  private addOddRecord(cells: string[], line: number): void {
    const { time, grid } = this.reading.layout;
    if (isRule(cells) || isAnnotation(cells)) return;
    const names = cells.map(tidyName);
    const timeName = time?.columns[0].name;
    const isNewTable =
      !!timeName && names.length > 1 && names.includes(timeName) && !cells.some(startsWithDigit);
    if (isNewTable || repeatsHeader(names, this.names)) return this.followHeader(cells, line);

    if (!this.sink.isRemark()) this.lostNumbers += cells.filter(startsWithDigit).length;
    const timeText = time ? cells[time.columns[0].index] : '';
    const text = detached(timeText || (cells.find(Boolean) ?? ''));
    const holdsPlace = !time && cells.length >= grid.profile.length && !this.sink.isRemark();
    if (holdsPlace) this.sink.waitingGaps.add(line, text);
    else if (text !== '') this.skipped.add(line, text);
  }

  private followHeader(cells: readonly string[], line: number): void {
    this.repeatedHeaders.add(line);
    this.sources = null;
    const { grid } = this.reading.layout;
    // Where spaces separate the cells, the names need not line up with the columns.
    if (cells.join() === grid.headerRow?.cells.join() || grid.separator === ' ') return;

    const { columns } = this.reading.guesses;
    const names = cells.map(tidyName);
    const known = new Set(columns.map(({ name }) => name));
    for (const name of names) {
      if (name !== '' && !known.has(name)) this.newNames.add(detached(name));
    }
    const places = new Map(names.map((name, at) => [name, at]));
    places.delete('');
    this.sources = columns.map(({ name }, at) =>
      name === (names[at] ?? '') ? at : (places.get(name) ?? -1),
    );
  }
}
