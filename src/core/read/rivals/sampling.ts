import { cellNumber, splitNumber, type DecimalMark } from '../cells/number-text';
import { secondsIn } from '../cells/units';
import type { Column } from '../layout/columns';
import type { Layout } from '../layout/layout';
import { unitInName } from '../layout/vocabulary';

/** What an instrument says of its rows' times in place of writing them, in seconds. */
export interface Sampling {
  readonly start: number;
  readonly interval: number;
}

interface Stated {
  readonly value: number;
  readonly unit: string;
}

const INTERVAL_NAME =
  /^(sampl(e|ing) ?(interval|period)|time ?(step|interval|increment)|(x ?)?increment|[xt] ?incr?|delta ?[xt]|dt)$/i;
const RATE_NAME = /^(sampl(e|ing) ?(rate|freq(uency)?)|fs)$/i;
const START_NAME = /^(start|[xt]0|x ?(origin|start|zero))$/i;
const HERTZ = /^([kMG]?)(Hz|Sa?\/s|sps)$/i;
const MULTIPLES = new Map(Object.entries({ '': 1, k: 1e3, K: 1e3, M: 1e6, G: 1e9 }));
const LONGEST_SETTING = 80;
const SETTINGS_IN_A_ROW = 64;

function nameOfSetting(cell: string): string {
  return cell
    .slice(0, LONGEST_SETTING)
    .replace(/[([:=].*/, '')
    .replace(/[#%_.-]/g, ' ')
    .trim();
}

/** A setting's value is in its own cell after a colon, in the next cell, or in the one below. */
function findStated({ grid }: Layout, pattern: RegExp, mark: DecimalMark): Stated | null {
  const { rows, firstDataLine, separator, beside } = grid;
  const above = rows.filter(({ line }) => line < firstDataLine);
  const lists = [
    ...above.map(({ cells, text }) => (separator === ' ' ? [text] : cells)),
    ...beside,
  ];
  for (const [row, cells] of lists.entries()) {
    for (const [column, cell] of cells.slice(0, SETTINGS_IN_A_ROW).entries()) {
      if (!pattern.test(nameOfSetting(cell))) continue;
      const [name, inCell] = cell.split(/[:=]/);
      const below = above[row + 1]?.cells[column];
      const text = [inCell?.trim(), cells[column + 1], below].find((each) =>
        splitNumber(each ?? ''),
      );
      if (!text) continue;
      const after =
        text === cells[column + 1] && /^[\p{L}/]{1,5}$/u.test(cells[column + 2] ?? '')
          ? cells[column + 2]
          : '';
      const value = [cellNumber(text, mark), cellNumber(text, '.')].find(Number.isFinite) ?? NaN;
      return { value, unit: splitNumber(text)?.suffix || unitInName(name.trim()) || after };
    }
  }
  return null;
}

function inSeconds(stated: Stated | null): number {
  const seconds = stated?.unit ? secondsIn(stated.unit) : 1;
  return Number(((stated?.value ?? NaN) * (seconds ?? NaN)).toPrecision(15));
}

export function statedSampling(layout: Layout): Sampling | null {
  const find = (name: RegExp): Stated | null => findStated(layout, name, layout.marks.mark);
  const rate = find(RATE_NAME);
  const multiple = MULTIPLES.get(HERTZ.exec(rate?.unit || 'Hz')?.[1] ?? '?') ?? NaN;
  const interval = inSeconds(find(INTERVAL_NAME)) || 1 / ((rate?.value ?? NaN) * multiple);
  if (!(interval > 0 && interval < 1e15)) return null;
  return { start: inSeconds(find(START_NAME)) || 0, interval };
}

/** The columns that only stand in for the times, or hold the settings' names: they are no series. */
export function placeholderColumns({ columns }: Layout): number[] {
  const isAlone = columns.filter(({ kind }) => kind === 'number').length === 1;
  const isSequence = ({ index, numbers }: Column): boolean =>
    index === 0 &&
    !isAlone &&
    numbers[0] <= 1 &&
    numbers.length > 2 &&
    numbers.every((number, row) => number === numbers[0] + row);
  const isBlank = ({ name, index, cells }: Column): boolean =>
    !cells.some(Boolean) &&
    name !== '' &&
    (index === 0 ||
      [INTERVAL_NAME, START_NAME, /^comment/i].some((pattern) =>
        pattern.test(nameOfSetting(name)),
      ));
  return columns
    .filter((column) => isSequence(column) || isBlank(column))
    .map(({ index }) => index);
}
