// Renews the pictures that are made from the built page: the README's, the link preview, the icons.
// Takes the site's folder as its argument, dist/ by default.
import { chromium, type Browser } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { preview } from 'vite';
import { findChromium, QUIET_FLAGS } from '../e2e/chromium';
import { PREVIEW_IMAGE } from './site/link-preview';

interface Picture {
  readonly path: string;
  readonly width: number;
  readonly height: number;
  /** Below 1, the page is laid out larger than the picture, and shrunk. */
  readonly scale: number;
}

const PICTURES: readonly Picture[] = [
  { path: 'docs/screenshot.png', width: 1440, height: 900, scale: 1 },
  { ...PREVIEW_IMAGE, path: `public/${PREVIEW_IMAGE.name}`, scale: 0.75 },
];
const ICON_SIZES = [192, 512];

async function shootFirstVisit(browser: Browser, address: string, picture: Picture): Promise<void> {
  const { path, width, height, scale } = picture;
  const viewport = { width: width / scale, height: height / scale };
  const page = await browser.newPage({ viewport, deviceScaleFactor: scale });
  await page.goto(address);
  await page.locator('[aria-label="Result"][aria-busy="false"] canvas').first().waitFor();
  await page.waitForLoadState('networkidle');
  await page.screenshot({ path });
  console.log(`Wrote ${path}`);
}

async function shootIcon(browser: Browser, size: number): Promise<void> {
  const path = `public/icon-${size}.png`;
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  const icon = await readFile('public/icon.svg', 'utf8');
  await page.setContent(`<body style="margin: 0; display: grid">${icon}</body>`);
  await page.screenshot({ path, omitBackground: true });
  console.log(`Wrote ${path}`);
}

const outDir = process.argv[2] ?? 'dist';
const server = await preview({ build: { outDir }, preview: { host: '127.0.0.1', port: 0 } });
const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET_FLAGS });
try {
  const address = server.resolvedUrls?.local[0];
  if (!address) throw new Error(`${outDir} could not be served.`);
  for (const picture of PICTURES) await shootFirstVisit(browser, address, picture);
  for (const size of ICON_SIZES) await shootIcon(browser, size);
} finally {
  await browser.close();
  await server.close();
}
