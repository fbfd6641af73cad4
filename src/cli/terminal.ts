import { pipeline } from 'node:stream/promises';

const BAR_WIDTH = 30;
const ERASE_LINE = '\r\x1b[K';

/** Names come from files, and must not be able to drive the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, '�');
}

export function eraseProgress(): void {
  if (process.stderr.isTTY) process.stderr.write(ERASE_LINE);
}

/** Writes for people, beside the result. */
export function tell(text: string): void {
  eraseProgress();
  process.stderr.write(`${printable(text)}\n`);
}

export function progressBar(label: string): (fraction: number) => void {
  return (fraction) => {
    if (!process.stderr.isTTY) return;
    const bar = '█'.repeat(Math.floor(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
    process.stderr.write(`${ERASE_LINE}${label} ${bar} ${Math.floor(fraction * 100)}%`);
  };
}

/** A reader that has seen enough, such as `head`, is no fault. */
export async function output(pieces: Iterable<string> | AsyncIterable<Uint8Array>): Promise<void> {
  eraseProgress();
  try {
    await pipeline(pieces, process.stdout);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
  }
}
