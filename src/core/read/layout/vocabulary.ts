import { isUnit, secondsIn } from '../cells/units';

const TIME_WORDS =
  /^(date|time|datetime|timestamp|stamp|ts|dt|ds|tstamp|epoch|unix|unixtime|utc|datum|zeit|uhrzeit|zeitstempel|fecha|hora|ora|uhr|clock|tiempo|heure|temps|tempo|tijd|tid|czas|дата|время|yyyymm(dd)?)$/;
const TIME_CHARACTERS = /年月日|时间|時間|日期|日時|日付|時刻|时刻|날짜|시간/;
const PERIOD_WORDS = /^(day|month|year|period|quarter|week|created|updated|changed|at|when)$/;
const AXIS_WORDS = /^(t|elapsed|uptime|x value|(local|wall) time|time of day)$/;
const COUNTER_NAME =
  /^(|#|n[or°]?|num(ber)?|i|id|idx|index|rec(ord)?|row|line|obs|sample|scan|seq(uence)?|instant|count(er)?|unnamed 0|(rec(ord)?|row|line|sample|scan|seq|s) ?(n[or]|num(ber)?|id|index|names?)|序号|编号)$/;
const KEY_WORDS =
  /^(entity|sensor|probe|tag|tagname|device|metric|measure(ment)?|field|variable|var|series|timeseries|signal|channel|parameter|param|symbol|ticker|station|site|location|machine|host|instance|node|meter|asset|item|store|key|topic|indicator|element|id|name|设备|测点)$/;
const VALUE_NAME =
  /^(value|val|state|reading|data value|obs value|measurement|wert|valeur|valor|值|数值)$/;
const AMOUNT_WORDS =
  /^(vol(umen?)?|count|amount|qty|quantity|sales|revenue|turnover|umsatz|shares|users|visit(or)?s|views|followers|requests|population|объ[её]м)$/;
const AMOUNT_CHARACTERS = /[易交数數]量|[金交][额額]|出来高|거래량/;
const UNIT_IN_NAME = /[([]([^()[\]]+)[)\]]|[,/] ?(\S+)$/;

export type DatePart = keyof typeof DATE_PARTS;

const DATE_PARTS = {
  year: /^(y|yy|yyyy|yr|year|jahr|an|année|annee|año|ano|anno|年份?)$/,
  month: /^(m|mm|mo|mn|mon|mth|month|monat|mois|mes|月份?)$/,
  dayOfYear: /^(doy|yday|jday|day of year|julian day)$/,
  quarter: /^(q|qtr|quarter)$/,
  day: /^(d|dd|dy|da|day|day of month|tag|jour|d[ií]a|日)$/,
  hour: /^(h|hh|hr|hour|stunde|heure|hora|时|時|小时)$/,
  minute: /^(m|mm|mi|mn|min|minute|分钟?)$/,
  second: /^(s|ss|sec|second|sekunde|秒)$/,
  millisecond: /^(ms|msec|millis|milliseconds?|millitm)$/,
};

export const DATE_PART_ORDER = Object.keys(DATE_PARTS) as DatePart[];

/** The words of a name in lower case, whether written `Date Time`, `date_time` or `DateTime`. */
export function wordsOf(name: string): string[] {
  const spaced = name.slice(0, 200).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return spaced.toLowerCase().match(/[\p{L}\d°]+/gu) ?? [];
}

/** A name without what it has in brackets. */
function stemOf(name: string): string {
  return wordsOf(name.slice(0, 200).replace(/[([].*/, '')).join(' ');
}

export function mentionsTime(name: string): boolean {
  return TIME_CHARACTERS.test(name) || wordsOf(name).some((word) => TIME_WORDS.test(word));
}

/** Names a column that may hold dates, if its cells agree. */
export function suggestsDates(name: string): boolean {
  return mentionsTime(name) || wordsOf(name).some((word) => PERIOD_WORDS.test(word));
}

/** Names the time itself, unlike `response time` or `start`. */
export function isPlainTimeName(name: string): boolean {
  const words = stemOf(name).split(' ');
  const isTime = (word: string): boolean =>
    TIME_WORDS.test(word) ||
    AXIS_WORDS.test(word) ||
    (word.length <= 3 && TIME_CHARACTERS.test(word));
  const isTimeOrUnit = (word: string): boolean => isTime(word) || secondsIn(word) !== null;
  if (words.length === 1 && words[0].length === 1) return words[0] === 't';
  return AXIS_WORDS.test(words.join(' ')) || words.every(isTimeOrUnit);
}

export function unitInName(name: string): string {
  const match = UNIT_IN_NAME.exec(name.slice(0, 200));
  return (match?.[1] ?? match?.[2] ?? '').trim();
}

export function secondsInName(name: string): number | null {
  const candidates = [unitInName(name), ...wordsOf(name).reverse()];
  return candidates.map(secondsIn).find((seconds) => seconds !== null) ?? null;
}

export function hasOtherUnitThanTime(name: string): boolean {
  return isUnit(unitInName(name)) && secondsInName(name) === null && !/utc|[ymd]{2}/i.test(name);
}

export function namesDatePart(name: string, part: DatePart): boolean {
  return DATE_PARTS[part].test(stemOf(name));
}

export function isCounterName(name: string): boolean {
  return COUNTER_NAME.test(wordsOf(name).join(' '));
}

/** Says whose measurement a row is, as `sensor`, `entity_id` or `Tag Name` do. */
export function isKeyName(name: string): boolean {
  const words = wordsOf(name);
  const last = words.at(-1) ?? '';
  const isNumbered = /^(no|nr|number|code)$/.test(last) && KEY_WORDS.test(words.at(-2) ?? '');
  return KEY_WORDS.test(last) || isNumbered;
}

/** `sensor` or `Tag Name`, unlike `threadName`, which only ends as a key's name does. */
export function isSureKeyName(name: string): boolean {
  return wordsOf(name).some((word) => KEY_WORDS.test(word) && !/^(id|name)$/.test(word));
}

/** Says nothing of what was measured. */
export function isValueName(name: string): boolean {
  return VALUE_NAME.test(wordsOf(name).join(' '));
}

export function isUnitColumnName(name: string): boolean {
  return /^(units?|uom|unit of measure(ment)?|eng units?|einheit|单位)$/.test(
    wordsOf(name).join(' '),
  );
}

/** Something that is counted or paid, so that a K after it is thousands and not kelvin. */
export function namesAnAmount(name: string): boolean {
  return AMOUNT_CHARACTERS.test(name) || wordsOf(name).some((word) => AMOUNT_WORDS.test(word));
}
