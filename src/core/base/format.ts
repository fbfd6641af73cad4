const MINUS = '−';
const formatsByDigits = new Map<number, Intl.NumberFormat>();

export function formatCount(count: number): string {
  // The first use of Intl takes 20 ms, which many runs of the command can do without.
  const text = Number.isSafeInteger(count)
    ? String(count).replace(/\B(?=(\d{3})+$)/g, ',')
    : count.toLocaleString('en-US');
  return text.replace('-', MINUS);
}

export function plural(count: number, noun: string, many: string = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : many}`;
}

/** A number for people to read. The whole part is never rounded away. */
export function formatValue(value: number, digits: number = 4): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return '0';
  const size = Math.abs(value);
  if (size < 1e-4 || size >= 1e15) {
    const rounded = Number(value.toPrecision(digits));
    return rounded.toExponential().replace('+', '').replaceAll('-', MINUS);
  }
  if (Number.isInteger(value)) return formatCount(value);
  const shown = Math.min(17, Math.max(digits, Math.floor(Math.log10(size)) + 1));
  const format =
    formatsByDigits.get(shown) ??
    new Intl.NumberFormat('en-US', { maximumSignificantDigits: shown });
  formatsByDigits.set(shown, format);
  return format.format(value).replace('-', MINUS);
}

export function formatCorrelation(r: number): string {
  return r.toFixed(Math.abs(r) < 0.1 ? 3 : 2).replace('-', MINUS);
}

export function formatBytes(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  if (power === 0) return plural(bytes, 'byte');
  return `${formatValue(bytes / 1024 ** power, 2)} ${'KMG'[power - 1]}iB`;
}

/** Cuts from the middle, since names that begin alike differ at their ends. */
export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  const tail = Math.floor(length / 3);
  return `${text.slice(0, length - tail - 1)}…${text.slice(-tail)}`;
}
