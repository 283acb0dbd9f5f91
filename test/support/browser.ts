import type { Browser } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';

const quiet = ['--disable-background-networking', '--disable-component-update', '--disable-quic'];

let browser: Promise<Browser> | undefined;

async function launch() {
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath: process.env.TEST_CHROMIUM, args: quiet });
}

export async function closeBrowser() {
  await (await browser)?.close();
  browser = undefined;
}

/** Opens an address in a new profile of real Chromium. An error in the page's script fails the test. */
export async function open(address, options = {}) {
  browser ??= launch();
  const context = await (await browser).newContext({ viewport: { width: 1440, height: 800 }, ...options });
  const page = await context.newPage();
  const [requests, errors] = [[], []];
  page.on('request', (request) => requests.push(request.url())).on('pageerror', ({ message }) => errors.push(message));
  onTestFinished(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  await page.goto(address);
  return Object.assign(page, { seen: requests });
}

/** What axe finds wrong with a page. */
export async function violationsOf(page) {
  await page.evaluate((await import('axe-core')).default.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id} ${html}`));
}
