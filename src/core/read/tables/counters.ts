import type { Column } from '../layout/columns';
import { holdsPart } from '../layout/date-parts';
import type { Layout } from '../layout/layout';
import { stepsOf } from '../layout/time-forms';
import {
  DATE_PART_ORDER,
  isCounterName,
  isKeyName,
  isValueName,
  mentionsTime,
  namesDatePart,
  wordsOf,
} from '../layout/vocabulary';
import type { Verdict } from '../rows/verdict';

/** Fewer rows than this may count up by chance. */
const ROWS_TO_TRUST_A_COUNT = 20;
const MOST_CODES = 12;
const QUALITY_WORD = /^(flags?|flg|quality|qual|qualität|q[cnaf]\d*|valid(ity)?|质量码?)$/;
const CODE_WORD = /^(status|state|code|状态码?)$/;
const CALENDAR_NAME = /^((iso )?week( ?day| of year)?|day ?of ?(the )?week|dow|wday)$/;

function runsOneWay(numbers: readonly number[]): boolean {
  const steps = stepsOf(numbers);
  return steps.every((step) => step > 0) || steps.every((step) => step < 0);
}

/** 1, 2, 3, 1, 2, 3, 4: a count that starts again, as for each machine or run. */
function countsInRounds(numbers: readonly number[]): boolean {
  const restarts = numbers.filter((number, row) => number !== numbers[row - 1] + 1);
  const isRound = restarts.every((number) => number === numbers[0]) && [0, 1].includes(numbers[0]);
  return isRound && numbers.length >= ROWS_TO_TRUST_A_COUNT && restarts.length * 4 < numbers.length;
}

function countsRows({ name, index, numbers }: Column, verdict: Verdict, layout: Layout): boolean {
  const isFirstAndNameless = name === '' && index === 0;
  if (isFirstAndNameless && layout.grid.headerRow) return true;
  if (!layout.time && index < 2 && countsInRounds(numbers)) return true;
  if (!runsOneWay(numbers)) return false;
  if (name !== '' && isCounterName(name)) return true;
  const { summary, group } = verdict;
  if (summary.greatest - summary.least !== group.length - 1) return false;
  return group.length >= ROWS_TO_TRUST_A_COUNT || (isFirstAndNameless && numbers[0] <= 1);
}

/** Says whose row it is: by its name or place, or by changing only where the count beside it starts again. */
function isId({ name, index, numbers }: Column, { summary }: Verdict, layout: Layout): boolean {
  const isBeforeTime = index < (layout.time?.columns[0].index ?? 0) && !isValueName(name);
  const isLabel = isKeyName(name) || isBeforeTime;
  if (isLabel && summary.greatest === summary.least) return true;
  if (isKeyName(name) && /id$/i.test(name)) return true;
  const counts = layout.columns[index + 1]?.numbers ?? [];
  const changesWithRounds = stepsOf(numbers).every(
    (step, row) => (step !== 0) === (counts[row + 1] === counts[0]),
  );
  return index === 0 && countsInRounds(counts) && changesWithRounds;
}

/** A status of just 0 and 1 is a switch, and `state` alone is where some systems put any value. */
function isFlag({ name, numbers }: Column, { summary }: Verdict): boolean {
  const words = wordsOf(name);
  const isCode = words.some((word) => CODE_WORD.test(word)) && !summary.isZerosAndOnes;
  const isNamed = words.some((word) => QUALITY_WORD.test(word)) || isCode;
  return isNamed && !/^state$|charge|air|water/i.test(name) && new Set(numbers).size <= MOST_CODES;
}

/** Short names, such as `D` or `min`, are as often measurements. */
function isPartOfClock(column: Column): boolean {
  const { name } = column;
  if (CALENDAR_NAME.test(wordsOf(name).join(' '))) return true;
  const isPlain = !/^([a-z]|min|m[ms]|sec)$/i.test(name);
  return (
    isPlain && DATE_PART_ORDER.some((part) => namesDatePart(name, part) && holdsPart(column, part))
  );
}

/** The time again in other words, such as a decimal year or the seconds since the start. */
function restatesTime({ name, index, numbers }: Column): boolean {
  if (numbers.length < 4 || !runsOneWay(numbers)) return false;
  if (mentionsTime(name) || namesDatePart(name, 'year') || /elapsed/i.test(name)) return true;
  const steps = stepsOf(numbers);
  const isEven = steps.every((step) => Math.abs(step / steps[0] - 1) < 0.01);
  return name === '' && index === 0 && isEven && numbers.length >= ROWS_TO_TRUST_A_COUNT;
}

/** Ids, flags, parts of the clock and counters. */
export function measuresNothing(column: Column, verdict: Verdict, layout: Layout): boolean {
  if (column.numbers.length === 0) return false;
  if (restatesTime(column)) return true;
  return (
    column.numbers.every(Number.isInteger) &&
    (countsRows(column, verdict, layout) ||
      isId(column, verdict, layout) ||
      isFlag(column, verdict) ||
      isPartOfClock(column))
  );
}
