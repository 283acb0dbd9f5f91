import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { fence, makeBook } from '../support/books.ts';
import { open, violationsOf } from '../support/browser.ts';

test('in a tab of a code group, a selection is copied with prompts only if it holds an answer', async () => {
  const blocks = fence('sh [Start]', 'erl') + fence('erlang [Type]', '1> first.', 'first', '2> second.', 'last');
  const book = makeBook({ 'index.md': `# A\n\n::: code-group\n${blocks}:::\n` });
  await book.build({ check: false });
  const address = pathToFileURL(book.path('site/index.html')).href;
  const page = await open(address, { permissions: ['clipboard-read', 'clipboard-write'] });
  await page.getByRole('tab', { name: 'Type' }).click();
  expect(await violationsOf(page)).toEqual([]);

  const lines = page.getByRole('tabpanel', { name: 'Type' }).locator('.line');
  const clipboard = expect.poll(() => page.evaluate(() => navigator.clipboard.readText()));
  async function copy(from, to) {
    await page.evaluate(() => getSelection().removeAllRanges());
    const [start, end] = [await lines.nth(from).boundingBox(), await lines.nth(to).boundingBox()];
    await page.mouse.move(start.x + 1, start.y + start.height / 2);
    await page.mouse.down();
    await page.mouse.move(end.x + 300, end.y + end.height / 2);
    await page.mouse.up();
    await page.keyboard.press('ControlOrMeta+c');
  }
  await copy(0, 3);
  await clipboard.toBe('1> first.\nfirst\n2> second.\nlast');
  await copy(2, 2);
  await clipboard.toBe('second.');
});
