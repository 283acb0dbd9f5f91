import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { fence, makeBook } from '../support/books.ts';
import { open, violationsOf } from '../support/browser.ts';

const book = makeBook({
  'a/b.md': [
    '# Tea\n\n::: details\nFolded.\n:::\n\n$$\\frac{a}{b}$$\n\n',
    fence('mermaid', 'stateDiagram-v2', 'leaf --> cup : pour\\nwait'),
    fence('mermaid', 'graph LR', 'pot', 'style pot fill:#ffe'),
    fence('mermaid', 'graph LR', 'a --> ['),
  ].join(''),
});
const address = pathToFileURL(book.path('site/a/b.html')).href;

beforeAll(() => book.build({ check: false }));

test('diagrams are drawn from files of the site, follow the colours, and show their faults', async () => {
  const page = await open(address, { colorScheme: 'dark' });
  const schemes = () => page.locator('.picture').evaluateAll((all) => all.map(({ dataset }) => dataset.scheme));
  await expect.poll(schemes).toEqual(['dark', 'light']);
  expect(await page.locator('.picture .edgeLabel p').innerText()).toBe('pour\nwait');
  expect(await page.locator('.diagram').last().innerText()).toMatch(/could not be drawn.*Parse error.*graph LR/s);

  await page.selectOption('.colours', 'light');
  await expect.poll(schemes).toEqual(['light', 'light']);
  expect(await violationsOf(page)).toEqual([]);
  expect(page.seen.filter((url) => !url.startsWith('file:'))).toEqual([]);
});

test('without JavaScript a diagram is its source, and a formula is still set', async () => {
  const page = await open(address, { javaScriptEnabled: false });
  expect(await page.locator('.diagram').first().innerText()).toContain('leaf --> cup');
  const [above, below] = await Promise.all([0, 1].map((index) => page.locator('mfrac mi').nth(index).boundingBox()));
  expect(above.y).toBeLessThan(below.y);
});
