const DATA_ENDING =
  /\.([ct]sv|txt|dat|data|log|asc|prn|tab|lvm|out|gz|xls[xm]|parquet|pq|jsonl?|ndjson|geojson|\d+)$/i;
const NO_DATA = /(^|\/)(read.?me|licen[sc]e|copying|changelog)[^/]*$/i;
const LITTER = /(^|\/)(\.[^/.]|~\$|__MACOSX\/|thumbs\.db$|desktop\.ini$)/i;

/** What operating systems and editors leave behind, which is not worth a mention. */
export function isLitter(path: string): boolean {
  return LITTER.test(path);
}

/** Whether a file in an archive or a folder is worth reading. */
export function isDataName(path: string): boolean {
  const hasEnding = /\.[^/]*$/.test(path);
  return !isLitter(path) && !NO_DATA.test(path) && (!hasEnding || DATA_ENDING.test(path));
}

/** Puts `day 9` before `day 10`. */
export function compareNames(a: string, b: string): number {
  return a.localeCompare(b, 'en', { numeric: true });
}
