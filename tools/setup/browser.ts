// Makes sure that Playwright has a browser: one that is here, else its own, else Debian's.
import { chromium } from '@playwright/test';
import { existsSync } from 'node:fs';
import { findChromium, QUIET_FLAGS } from '../../e2e/chromium';
import { fail, run } from './run.js';

const DEBIAN_INSTALL = 'apt-get update && apt-get install -y --no-install-recommends chromium';

/** A browser that was downloaded may still lack the system's libraries, so it is started. */
async function ownBrowserStarts(): Promise<boolean> {
  try {
    const browser = await chromium.launch({ args: QUIET_FLAGS });
    await browser.close();
    return true;
  } catch {
    return false;
  }
}

async function hasBrowser(): Promise<boolean> {
  const found = findChromium();
  if (found && !existsSync(found)) {
    fail(`CHROMIUM_PATH is ${found}, but there is no such file. Correct it, or unset it.`);
  }
  return found !== undefined || ownBrowserStarts();
}

async function installBrowser(): Promise<boolean> {
  if (run('npx playwright install --only-shell chromium') && (await hasBrowser())) return true;
  const isRoot = process.getuid?.() === 0;
  return isRoot && run(DEBIAN_INSTALL) && hasBrowser();
}

if (!(await hasBrowser()) && !(await installBrowser())) {
  fail(
    'The tests need Chromium or Chrome, and none could be installed. Install one (on Debian: ' +
      'sudo apt-get install chromium), or set CHROMIUM_PATH to its program.',
  );
}
