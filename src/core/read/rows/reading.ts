import type { Limits } from '../../base/limits';
import type { Encoding } from '../bytes/encoding';
import type { DateOrder } from '../cells/date-reader';
import type { Column, MarkGuess } from '../layout/columns';
import type { Layout } from '../layout/layout';
import type { ImportSettings } from '../terms/settings';

/** What to multiply a number by for each suffix. NaN makes the cell text. */
export type Factors = ReadonlyMap<string, number>;

/** The guesses that a late row can overturn, so that the rows must be read again. */
export interface Guesses {
  /** The first bytes may be plain ASCII, which says nothing. */
  readonly encodings: readonly Encoding[];
  readonly marks: MarkGuess;
  readonly dateOrder: DateOrder;
  readonly keyColumns: readonly number[];
  /** A column that was nearly taken as the key. */
  readonly otherKey?: number;
  /** A later header may add to those of the first. */
  readonly columns: readonly Column[];
  /** By `seriesId`. */
  readonly factors: ReadonlyMap<string, Factors>;
}

/** All that one pass over the rows goes by. */
export interface Reading {
  readonly layout: Layout;
  readonly guesses: Guesses;
  readonly settings: ImportSettings;
  readonly limits: Limits;
  readonly openValues: number;
}

/** The others may yet come with a later header. */
export function givenKeyColumns(settings: ImportSettings, columns: readonly Column[]): number[] {
  return settings.keyColumns?.filter((column) => column < columns.length) ?? [];
}

export function seriesId(groupId: string, column: number): string {
  return `${column} ${groupId}`;
}

/** How often something happened, and where first. */
export class Occurrences {
  count = 0;
  firstLine = 0;
  firstText = '';

  add(line: number, text = '', count = 1): void {
    if (this.count === 0 || line < this.firstLine) {
      this.firstLine = line;
      this.firstText = text;
    }
    this.count += count;
  }

  addAll(other: Occurrences): void {
    if (other.count > 0) this.add(other.firstLine, other.firstText, other.count);
  }
}
