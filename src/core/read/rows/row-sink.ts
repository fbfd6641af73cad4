import { DateReader } from '../cells/date-reader';
import { otherMark, type DecimalMark } from '../cells/number-text';
import { detached } from '../cells/words';
import type { Lane } from '../layout/lanes';
import type { TimePlan } from '../layout/time-plan';
import { tooManySeries } from '../terms/limit-faults';
import { Group } from './group';
import { keyCandidates } from './key-candidates';
import { KeySample } from './key-sample';
import { Occurrences, type Reading } from './reading';
import { TimeReader } from '../layout/time-reader';
import { ValueReader } from './value-reader';

const SUMMARY =
  /^((grand |sub)?totals?|sum(me)?|gesamt|mean|average|avg|median|std|合计|总计|平均)(?![\p{L}\d])/iu;
const EXTREME = /^(min|max|count)/i;
const COMMENT = /^(#(?!N\/A|[A-Z/0]+[!?]|\d+$|#*$)|\/\/)/;

interface LaneSink {
  readonly timeColumn: number;
  readonly times: TimeReader;
  readonly group: Group;
}

/**
 * Takes rows one at a time. The caller puts each cell either into `numbers`, where it could read
 * the cell itself, or through `setText`; whichever way a cell comes, it gets the same value.
 */
export class RowSink {
  /** By column, and then the row's offset from UTC. */
  readonly numbers: Float64Array;
  readonly marks: readonly DecimalMark[];
  readonly groups = new Map<string, Group>();
  readonly dates: DateReader;
  readonly times: TimeReader | null;
  readonly values: ValueReader;
  readonly keySample: KeySample | null;
  /** Lines without values that hold their place in a file without times. */
  readonly gaps = new Occurrences();
  /** Lines on which one of several logs has a time that cannot be read. */
  readonly partlySkipped = new Occurrences();
  /** Lines without values since the last row; at the end of the file they are no rows. */
  waitingGaps = new Occurrences();

  private readonly texts: string[];
  private readonly textColumns: Int32Array;
  private textCount = 0;
  private readonly valueColumns: Int32Array;
  private readonly isValueColumn: boolean[];
  private readonly isSkipped: boolean[];
  private readonly keyColumns: readonly number[];
  private readonly hasComments: boolean;
  /** A column of numbers with a name in words, which gives a repeated header away. */
  private readonly telltale: number;
  private readonly group: Group;
  private readonly lanes: readonly LaneSink[];

  constructor(private readonly reading: Reading) {
    const { layout, guesses, settings } = reading;
    const { columns, marks, keyColumns } = guesses;
    const width = columns.length;
    this.numbers = new Float64Array(width + 1).fill(NaN);
    this.texts = new Array<string>(width).fill('');
    this.textColumns = new Int32Array(width);
    this.marks = columns.map(({ hasOtherMark }) =>
      hasOtherMark ? otherMark(marks.mark) : marks.mark,
    );
    this.keyColumns = keyColumns;
    this.isSkipped = columns.map(({ index }) => settings.skipColumns?.includes(index) ?? false);
    const taken = [...keyColumns, ...(layout.time?.columns.map(({ index }) => index) ?? [])];
    this.isValueColumn = columns.map(
      ({ index }) => !taken.includes(index) && !this.isSkipped[index],
    );
    this.valueColumns = Int32Array.from(columns.keys()).filter(
      (index) => this.isValueColumn[index],
    );

    this.dates = new DateReader(guesses.dateOrder);
    this.times = layout.time && new TimeReader(layout.time, this.dates, this.numbers, width);
    this.values = new ValueReader(marks, settings.missingMarks ?? []);
    const candidates = settings.keyColumns ? [] : keyCandidates(layout, columns, settings.edition);
    const measured = this.valueColumns.find(
      (index) => columns[index].kind === 'number' && !candidates.includes(index),
    );
    this.keySample = candidates.length > 0 ? new KeySample(candidates, measured) : null;
    this.hasComments = !COMMENT.test(columns[0].cells.at(-1) ?? '');
    this.telltale = columns.findIndex(
      ({ kind, name }) => kind === 'number' && /^\p{L}/u.test(name),
    );
    this.group = new Group('', [], this.valueColumns, width, guesses.factors);
    const { time } = layout;
    this.lanes = time ? layout.lanes.map((lane) => this.openLane(lane, time)) : [];
    for (const { group } of this.lanes) this.groups.set(group.id, group);
    if (keyColumns.length + this.lanes.length === 0) this.groups.set('', this.group);
  }

  startRow(): void {
    while (this.textCount > 0) this.texts[this.textColumns[--this.textCount]] = '';
    this.numbers[this.texts.length] = NaN;
  }

  setText(column: number, text: string): void {
    this.numbers[column] = NaN;
    if (text === '' || this.isSkipped[column]) return;
    this.texts[column] = text;
    this.textColumns[this.textCount++] = column;
  }

  /** Stores the row, unless it is no row of data. */
  finishRow(line: number): boolean {
    if (this.lanes.length > 0) return this.finishLanes(line);
    if (this.textCount > 0) {
      if (this.isRemark()) return false;
      this.times?.readTexts(this.texts, this.marks);
    }
    let time = this.times ? this.times.time() : 0;
    if (this.times ? Number.isNaN(time) : !this.hasValue()) return false;

    const group = this.keyColumns.length > 0 ? this.findGroup() : this.group;
    if (!this.times) {
      if (this.waitingGaps.count > 0) this.fillGaps(group);
      time = group.length;
    }
    if (this.textCount > 0) this.readValueTexts(group, line);
    this.keySample?.offer(time, this.numbers, this.texts);
    if (this.values.missingNumbers.length > 0) this.blankMissingNumbers(group);
    group.add(time, this.numbers);
    return true;
  }

  /** Whether no row needs to be looked at singly. */
  get takesColumns(): boolean {
    const isOneGroup = this.groups.get('') === this.group;
    return (
      isOneGroup &&
      this.times !== null &&
      !this.keySample &&
      this.values.missingNumbers.length === 0
    );
  }

  /** Stores all of the rows or none. After their columns come their offsets from UTC. */
  takeScanned(columns: readonly Float64Array[]): boolean {
    const { group } = this;
    // A column is made at its first number.
    if (this.valueColumns.some((column) => !group.values[column])) return false;
    const times = this.times?.timesOf(columns);
    if (!times) return false;
    group.addColumns(times, columns);
    return true;
  }

  /** Stores whole columns of a time and numbers, unless their rows need to be looked at singly. */
  takeColumns(columns: readonly Float64Array[]): boolean {
    const { time } = this.reading.layout;
    if (!this.takesColumns || time?.parts.join() !== 'stamp') return false;
    const times = columns[time.columns[0].index];
    if (times.includes(NaN)) return false;
    this.group.addColumns(times, columns);
    return true;
  }

  /** A comment, a line of totals, or the header again. */
  isRemark(): boolean {
    const first = this.texts[0];
    if (this.hasComments && first !== '' && COMMENT.test(first)) return true;
    if (this.times) return false;
    const { columns } = this.reading.guesses;
    if (this.telltale >= 0 && this.texts[this.telltale] === columns[this.telltale].name) {
      return true;
    }
    return SUMMARY.test(first) || (columns[0].kind === 'number' && EXTREME.test(first));
  }

  private openLane({ time, values }: Lane, plan: TimePlan): LaneSink {
    const width = this.texts.length;
    const columns = Int32Array.from(values, ({ index }) => index).filter(
      (at) => !this.isSkipped[at],
    );
    return {
      timeColumn: time.index,
      times: new TimeReader({ ...plan, columns: [time] }, this.dates, this.numbers, width),
      group: new Group(String(time.index), [], columns, width, this.reading.guesses.factors),
    };
  }

  /** A log that is shorter than those beside it has empty cells at the end. */
  private finishLanes(line: number): boolean {
    let isRow = false;
    let unread = '';
    for (const { times, timeColumn, group } of this.lanes) {
      this.numbers[this.texts.length] = NaN;
      times.readTexts(this.texts, this.marks);
      const time = times.time();
      if (Number.isNaN(time)) {
        unread ||= this.texts[timeColumn];
        continue;
      }
      for (const column of group.columns) {
        if (this.texts[column] !== '') this.readValueText(group, column, line);
      }
      this.blankMissingNumbers(group);
      group.add(time, this.numbers);
      isRow = true;
    }
    if (isRow && unread !== '') this.partlySkipped.add(line, detached(unread));
    return isRow;
  }

  private hasValue(): boolean {
    for (const column of this.valueColumns) {
      if (!Number.isNaN(this.numbers[column])) return true;
      if (this.texts[column] !== '' && this.values.understands(this.texts[column])) return true;
    }
    return false;
  }

  private findGroup(): Group {
    const { keyColumns, texts } = this;
    let id = texts[keyColumns[0]];
    for (let at = 1; at < keyColumns.length; at++) id += `\0${texts[keyColumns[at]]}`;
    const known = this.groups.get(id);
    if (known) return known;

    const { guesses, limits } = this.reading;
    // Keys without numbers make no series, so the exact count comes later.
    if (this.groups.size >= 4 * limits.seriesPerTable) throw tooManySeries(limits);
    const keys = keyColumns.map((column) => detached(texts[column]));
    const group = new Group(detached(id), keys, this.valueColumns, texts.length, guesses.factors);
    this.groups.set(group.id, group);
    return group;
  }

  private fillGaps(group: Group): void {
    if (group.length > 0 || this.texts.length > 1) {
      const nothing = new Float64Array(this.numbers.length).fill(NaN);
      for (let gap = 0; gap < this.waitingGaps.count; gap++) group.add(group.length, nothing);
      this.gaps.addAll(this.waitingGaps);
    }
    this.waitingGaps = new Occurrences();
  }

  private readValueTexts(group: Group, line: number): void {
    for (let at = 0; at < this.textCount; at++) {
      const column = this.textColumns[at];
      if (this.isValueColumn[column]) this.readValueText(group, column, line);
    }
  }

  private readValueText(group: Group, column: number, line: number): void {
    const tally = group.tallyOf(column);
    this.numbers[column] = this.values.read(this.texts[column], this.marks[column], tally, line);
    tally.states.add(group.length, this.texts[column]);
  }

  private blankMissingNumbers({ columns }: Group): void {
    for (const column of columns) {
      if (this.values.missingNumbers.includes(this.numbers[column])) this.numbers[column] = NaN;
    }
  }
}
