import { readFileSync } from 'node:fs';
import type { Browser } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { packageFile } from '../../src/installation.ts';

// The pages need no GPU, and imitating one is costly.
const plain = ['--disable-gpu', '--disable-software-rasterizer'];
const quiet = ['--disable-background-networking', '--disable-component-update', '--disable-quic'];

let browser: Promise<Browser> | undefined;

async function launch() {
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath: process.env.TEST_CHROMIUM, args: [...quiet, ...plain] });
}

export async function closeBrowser() {
  await (await browser)?.close();
  browser = undefined;
}

/** Opens an address in a new profile of real Chromium. An error in the page's script fails the test. */
export async function open(address, options = {}) {
  browser ??= launch();
  const context = await (await browser).newContext({ viewport: { width: 1440, height: 800 }, ...options });
  // Only a guard against hangs.
  context.setDefaultTimeout(120_000);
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

/** Makes a change, and waits until the page has reloaded for it and its scripts have run. */
export const reloaded = (page, change) => Promise.all([page.waitForEvent('load'), change()]);

/** What axe finds wrong with a page. */
export async function violationsOf(page) {
  if (!(await page.evaluate(() => 'axe' in window)))
    await page.evaluate(readFileSync(packageFile('node_modules/axe-core/axe.min.js'), 'utf8'));
  const violations = await page.evaluate(
    async () => (await window.axe.run({ resultTypes: ['violations'] })).violations,
  );
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id} ${html}`));
}
