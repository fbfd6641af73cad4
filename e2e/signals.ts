import type { Locator, Page } from '@playwright/test';
import { randomWalk } from '../src/core/base/random';
import { expect } from './workbench';

const START = Date.UTC(2024, 2, 1);

/** A synthetic file with a row every `seconds`, from 2024-03-01 00:00 UTC. */
export function timedFile(
  name: string,
  seconds: number,
  columns: Record<string, ArrayLike<number>>,
) {
  const values = Object.values(columns);
  const rows = Array.from(values[0], (_, row) => {
    const time = new Date(START + row * seconds * 1000).toISOString();
    return [time, ...values.map((column) => column[row].toFixed(4))].join(',');
  });
  return { name, text: [['time', ...Object.keys(columns)].join(','), ...rows].join('\n') };
}

export function walksFile(name: string, rows: number, count: number) {
  const columns = Array.from({ length: count }, (_, index) => [
    `s${index}`,
    randomWalk(rows, index + 1),
  ]);
  return timedFile(name, 1, Object.fromEntries(columns));
}

/** The page's point at fractions of an element's width and height. */
export async function pointIn(element: Locator, x: number, y = 0.5) {
  await expect(element).toBeVisible();
  const box = (await element.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  return { x: box.x + x * box.width, y: box.y + y * box.height };
}

export async function drag(page: Page, ...[start, ...rest]: { x: number; y: number }[]) {
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  for (const { x, y } of rest) await page.mouse.move(x, y, { steps: 4 });
  await page.mouse.up();
}
