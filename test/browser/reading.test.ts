import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { erlang, fence, makeBook } from '../support/books.ts';
import { open, violationsOf } from '../support/browser.ts';

const filler = 'Some words to make the page long.\n\n'.repeat(40);
const book = makeBook({
  'erlbook.json': { title: 'A book', modules: ['monoid'], repository: 'https://example.org/a/b' },
  'content/SUMMARY.md':
    '# Summary\n\n[Start](index.md)\n\n# A part\n\n- [Notation](deep/notation.md)\n  - [Prose](prose.md)\n',
  'content/index.md': `# Start\n\n## First\n\n${filler}## Second\n\nUse \`lists:map\`, or \`map/2\`.\n\n${filler}## Third\n\nПривет, мир. 関数型言語です。 \`=:=\` and \`++\` <b>x</b> &lt;img src=x&gt;\n\n::: details\nA stowaway.\n:::\n`,
  'content/deep/notation.md': `# Notation\n\nInline \`_ /plus/ 2\` and \`A *m* B\`.\n\n${erlang('plus(A, B) -> A + B.')}${erlang('1> 1 + 1 * 2 /plus/', '   .. [x]  /max/ 0.', '** exception error: ...', '2> "a" *list_monoid* "b". % joined', '"ab"', '3> _ /plus/ 1.')}${erlang('-module(m).', '-compile({parse_transform, infix}).', '-export([f/0]).', 'f() -> 1 /max/ 2.')}`,
  'content/plan.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
  'content/prose.md': `# Prose\n\n![plan](plan.svg) ![day](plan.svg#gh-light-mode-only) ![night](plan.svg#gh-dark-mode-only)\n\nText.[^1]\n\n${['warning', 'error', 'info', 'tip', 'neutral'].map((kind) => `> #### Title {: .${kind}}\n>\n> [Body](index.md) \`code\`.\n\n`).join('')}<!-- tabs-open -->\n\n### One\n\nFirst tab.\n\n### Two\n\n[](){: #inner }Second tab.\n\n<!-- tabs-close -->\n\n| | b |\n| - | - |\n| ${'wide '.repeat(3)} | ${'x'.repeat(90)} |\n\n- [x] done\n\n${fence('json', `{"a": [1, true, "${'long '.repeat(30)}"]}`)}${fence('console run', '$ echo a', 'a')}[^1]: A note.\n`,
});
const at = (path) => `${pathToFileURL(book.path('site'))}/${path}`;

beforeAll(async () => expect(await book.build({ strict: true })).toMatchObject({ status: 0 }));

describe('search', () => {
  test('opens for the query in an address', async () => {
    const page = await open(at('index.html?q=lists%3Amap'));
    await expect.poll(() => page.getByRole('combobox', { name: 'Search the book' }).inputValue()).toBe('lists:map');
  });

  test('finds words, names and operators by keyboard alone, from a page in a folder', async () => {
    const page = await open(at('deep/notation.html'));
    // Half a query has results too, so the address and the mark are read together.
    const best = () =>
      page
        .locator('[role=option]')
        .first()
        .evaluate((option) => [option.querySelector('mark')?.textContent.toLowerCase(), option.href]);
    await page.keyboard.press('/');
    await page.getByRole('combobox', { name: 'Search the book' }).waitFor();
    for (const [query, target] of [
      ['lists:map', 'index.html#second'],
      ['map/2', 'index.html#second'],
      ['/plus/', 'deep/notation.html#notation'],
      ['=:=', 'index.html#third'],
      ['++', 'index.html#third'],
      ['привет', 'index.html#third'],
      ['言語', 'index.html#third'],
      ['monoid:fold', 'monoid.html#fold/2'],
    ]) {
      await page.keyboard.press('ControlOrMeta+a');
      await page.keyboard.type(query);
      await expect.poll(best).toEqual([query, at(target)]);
    }
  });

  test('loads on first use, keeps markup as text, and opens the chosen result', async () => {
    const page = await open(at('prose.html'));
    expect(page.seen.filter((url) => url.includes('search'))).toEqual([]);
    await page.keyboard.press('Control+k');
    await page.keyboard.type('<img');
    await page.locator('[role=option]', { hasText: '<img' }).waitFor();
    expect(await page.locator('dialog img').count()).toBe(0);

    await page.getByRole('combobox', { name: 'Search the book' }).fill('some words');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await page.waitForURL(at('index.html#second'));
  });

  test('unfolds what hides the word that was found', async () => {
    const page = await open(at('prose.html'));
    await page.keyboard.press('/');
    await page.getByRole('combobox', { name: 'Search the book' }).fill('stowaway');
    await page.locator('[role=option]').click();
    await expect.poll(() => page.locator('article mark').isVisible()).toBe(true);
  });

  test('closes with Escape', async () => {
    const page = await open(at('index.html'));
    await page.getByRole('button', { name: 'Search' }).click();
    await page.locator('dialog[open]').waitFor();
    await page.keyboard.press('Escape');
    expect(await page.locator('dialog').isVisible()).toBe(false);
  });
});

describe('code', () => {
  test('Copy gives plain input, As shown the whole transcript, and a selection has no prompts', async () => {
    const page = await open(at('deep/notation.html'), { permissions: ['clipboard-read', 'clipboard-write'] });
    const block = page.locator('.code').nth(1);
    // The button says "Copied" only for a moment.
    await page.clock.pauseAt('2100-01-01');
    await block.getByRole('button', { name: 'Copy' }).click();
    await block.getByText('Copied').waitFor();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
      '1 + max(plus(1 * 2,\n[x]), 0).\nlist_monoid:append("a", "b"). % joined\nfun(Left) -> plus(Left, 1) end.\n',
    );

    await block.getByRole('button', { name: 'As shown' }).click();
    await expect
      .poll(() => page.evaluate(() => navigator.clipboard.readText()))
      .toMatch(/^1> 1 \+ 1 \* 2 \/plus\/\n.*% joined\n"ab"\n3> _ \/plus\/ 1\.\n$/s);

    const selected = await block.locator('pre.written').evaluate((listing) => {
      getSelection().selectAllChildren(listing);
      return String(getSelection());
    });
    expect(selected).toContain('"a" *list_monoid* "b"');
    expect(selected).not.toContain('2>');
  });

  test('Copy gives a module as it is shown: with its parse transform, or after the switch without', async () => {
    const page = await open(at('deep/notation.html'), { permissions: ['clipboard-read', 'clipboard-write'] });
    const block = page.locator('.code').last();
    const clipboard = expect.poll(() => page.evaluate(() => navigator.clipboard.readText()));
    await block.locator('.copy').click();
    await clipboard.toBe('-module(m).\n-compile({parse_transform, infix}).\n-export([f/0]).\nf() -> 1 /max/ 2.\n');
    await block.getByRole('button', { name: 'Plain Erlang' }).click();
    await block.locator('.copy').click();
    await clipboard.toBe('-module(m).\n\n-export([f/0]).\nf() -> max(1, 2).\n');
  });

  test('a module downloads as a file that plain erlc compiles', async () => {
    const page = await open(at('deep/notation.html'));
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('link', { name: 'Download m.erl' }).click(),
    ]);
    expect(download.suggestedFilename()).toBe('m.erl');
    expect(readFileSync(await download.path(), 'utf8')).toBe('-module(m).\n\n-export([f/0]).\nf() -> max(1, 2).\n');
  });

  test('the switch shows plain Erlang, and is remembered', async () => {
    const page = await open(at('deep/notation.html'));
    const shown = () => page.locator('.code').last().locator('pre:visible').textContent();
    expect(await shown()).toContain('1 /max/ 2');
    await page.getByRole('button', { name: 'Plain Erlang' }).first().press('Space');
    await page.reload();
    expect(await shown()).toContain('max(1, 2)');
    expect(await page.getByRole('button', { name: 'Plain Erlang', pressed: true }).count()).toBe(2);
  });

  test.each(['hover', 'focus'])('on %s an operator shows its call and marks both operands', async (action) => {
    const page = await open(at('deep/notation.html'));
    await page.locator('pre .infix').first()[action]();
    expect(await page.getByRole('tooltip').textContent()).toBe('plus(1 * 2, [x])');
    expect((await page.locator('.operand').allTextContents()).join('')).toBe('1 * 2[x]');
    await page.keyboard.press('Escape');
    expect(await page.locator('.operand, [role=tooltip]').count()).toBe(0);
  });

  test('a block is one stop for Tab, until Enter steps into it', async () => {
    const page = await open(at('deep/notation.html'));
    const focused = () => page.evaluate(() => document.activeElement.textContent);
    await page.locator('pre').first().focus();
    await page.keyboard.press('Tab');
    expect(await focused()).toMatch(/^1> /);
    await page.keyboard.press('Enter');
    expect(await focused()).toBe('/plus/');
    await page.keyboard.press('Tab');
    expect(await focused()).toBe('/max/');
    await page.keyboard.press('Escape');
    await page.keyboard.press('Tab');
    expect(await focused()).toMatch(/^-module/);
  });

  test('prompts, input, output, operators and holes all look different', async () => {
    const page = await open(at('deep/notation.html'));
    const colour = (selector) =>
      page
        .locator(selector)
        .first()
        .evaluate((element) => getComputedStyle(element).color);
    const colours = await Promise.all(
      ['.prompt', '.line.input', '.line.output:not(.exception)', '.infix:not(.monoid)', '.infix.monoid', '.hole'].map(
        colour,
      ),
    );
    expect(new Set(colours).size).toBe(6);
  });
});

describe('getting around', () => {
  test('the arrow keys turn pages, but move between tabs when one has the focus', async () => {
    const page = await open(at('deep/notation.html'));
    await page.keyboard.press('ArrowRight');
    await page.waitForURL(at('prose.html'));
    await page.getByRole('tab', { name: 'One' }).press('ArrowRight');
    expect(await page.getByRole('tabpanel').textContent()).toContain('Second tab.');
    expect(page.url()).toBe(at('prose.html'));
  });

  test('a link into a closed tab opens it', async () => {
    expect(await (await open(at('prose.html#inner'))).getByText('Second tab.').isVisible()).toBe(true);
  });

  test('the first Tab reaches a link that skips to the text', async () => {
    const page = await open(at('index.html'));
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await expect.poll(() => page.evaluate(() => document.activeElement.tagName)).toBe('MAIN');
  });

  test('the outline follows the scroll', async () => {
    const page = await open(at('index.html'));
    await page.locator('#second').evaluate((heading) => heading.scrollIntoView());
    await expect.poll(() => page.locator('.outline [aria-current]').textContent()).toBe('Second');
  });

  test('the sidebar follows the function that is being read', async () => {
    const page = await open(at('monoid.html#fold/2'));
    await expect.poll(() => page.locator('.entries [aria-current]').textContent()).toBe('fold/2');
  });

  test('in the dark a drawing has a light ground, and of two variants one shows', async () => {
    const page = await open(at('prose.html'), { colorScheme: 'dark' });
    const shown = () =>
      page
        .locator('article img:visible')
        .evaluateAll((images) => images.map((image) => [image.alt, getComputedStyle(image).backgroundColor]));
    const none = 'rgba(0, 0, 0, 0)';
    expect(await shown()).toEqual([
      ['plan', 'rgb(242, 240, 234)'],
      ['night', none],
    ]);
    await page.getByLabel('Colours').selectOption('light');
    expect(await shown()).toEqual([
      ['plan', none],
      ['day', none],
    ]);
  });

  test('the choice of colours is remembered, and holds without the script file', async () => {
    const page = await open(at('index.html'), { colorScheme: 'light' });
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await background();
    await page.getByLabel('Colours').selectOption('dark');
    const dark = await background();
    await page.route(/erlbook\.js/, (route) => route.abort());
    await page.reload();
    expect([dark === light, await background()]).toEqual([false, dark]);
  });

  test.each(['prose.html', 'deep/notation.html', 'monoid.html'])(
    'on a phone and without JavaScript, %s fits and its menu opens',
    async (path) => {
      const page = await open(at(path), { viewport: { width: 360, height: 700 }, javaScriptEnabled: false });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
      expect(await page.locator('.sidebar').isVisible()).toBe(false);
      await page.getByRole('button', { name: 'Chapters' }).click();
      await page.locator('.sidebar').getByRole('link', { name: 'Start' }).click();
      await page.waitForURL(at('index.html'));
    },
  );

  test('without JavaScript and in print, every tab shows', async () => {
    const [plain, printed] = [await open(at('prose.html'), { javaScriptEnabled: false }), await open(at('prose.html'))];
    await printed.emulateMedia({ media: 'print' });
    for (const page of [plain, printed]) expect(await page.getByText('Second tab.').isVisible()).toBe(true);
    expect(await printed.locator('.sidebar').isVisible()).toBe(false);
  });
});

test('axe finds no violation, in light or dark colours', async () => {
  const page = await open('about:blank');
  for (const path of [
    'index.html',
    'deep/notation.html',
    'prose.html',
    'monoid.html',
    'erlbook/verification.html',
    '404.html',
  ]) {
    await page.goto(at(path));
    if (path === 'index.html') {
      await page.keyboard.press('/');
      await page.getByRole('combobox', { name: 'Search the book' }).fill('words');
      await page.locator('[role=option]').first().waitFor();
    }
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme });
      expect(await violationsOf(page), `${path} in ${colorScheme}`).toEqual([]);
    }
  }
});

test('a page asks nothing of another host, and keeps to its budgets', async () => {
  const { seen } = await open(at('deep/notation.html'));
  expect(seen.filter((url) => !url.startsWith(at('')))).toEqual([]);
  const gzipped = (kind) =>
    seen.filter((url) => url.includes(kind)).reduce((sum, url) => sum + gzipSync(readFileSync(new URL(url))).length, 0);
  expect(gzipped('.js?')).toSatisfy((size) => size > 0 && size <= 15_000);
  expect(gzipped('.css?')).toSatisfy((size) => size > 0 && size <= 10_000);
});
