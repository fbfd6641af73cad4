import type { Page } from '@playwright/test';

declare global {
  interface Window {
    /** The lengths of the main thread's tasks of 50 ms and more. */
    longTasks: number[];
  }
}

export async function watchLongTasks(page: Page): Promise<void> {
  await page.evaluate(`{
    window.longTasks = [];
    new PerformanceObserver((list) => {
      longTasks.push(...list.getEntries().map((entry) => entry.duration));
    }).observe({ type: 'longtask' });
  }`);
}

const IS_WORKING = `!!document.querySelector('.result[aria-busy=true], [data-waiting]:not([data-waiting="0"])')`;

/**
 * Milliseconds from the action's first event of a type to the frame that shows the finished charts.
 * Timed within the page, so that driving the browser adds nothing. The page's code is given as text
 * because the TypeScript loader would put calls to helpers of its own into a function.
 */
export async function timeToDrawn(
  page: Page,
  event: string,
  action: () => Promise<unknown>,
): Promise<number> {
  await page.evaluate(`void (window.stopwatch = new Promise((resolve) => {
    addEventListener('${event}', ({ timeStamp }) => {
      let hasWorked = ${IS_WORKING};
      const observer = new MutationObserver(() => {
        hasWorked ||= ${IS_WORKING};
        if (!hasWorked || ${IS_WORKING}) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
      });
      observer.observe(document.body, { subtree: true, attributes: true });
    }, { once: true, capture: true });
  }))`);
  await action();
  return page.evaluate<number>('stopwatch');
}
