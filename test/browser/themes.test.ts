import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { makeBook } from '../support/books.ts';
import { open } from '../support/browser.ts';

// Templates that use only what the first release gave them.
const firstTheme = {
  'theme/page.html': `<!doctype html><html lang="{{lang}}"><head>{{> head}}</head>
<body data-root="{{root}}" data-assets="{{assets}}">{{> header}}
<nav class="sidebar" id="erlbook:sidebar" popover>{{{sidebar}}}</nav>
<div class="page"><main><article>{{{content}}}</article>{{#next}}<a id="on" href="{{href}}">{{title}}</a>{{/next}}</main>
{{#hasOutline}}<nav class="outline"><ul>{{#outline}}<li class="depth-{{depth}}"><a href="{{href}}">{{text}}</a></li>{{/outline}}</ul></nav>{{/hasOutline}}
</div></body></html>`,
  'theme/head.html': `<meta charset="utf-8"><title>{{windowTitle}}</title><script>document.documentElement.dataset.script=""</script>
<link rel="stylesheet" href="{{assets}}/style.css?{{version}}"><script defer src="{{assets}}/erlbook.js?{{version}}"></script>`,
  'theme/header.html':
    '<header class="masthead"><button class="search-button">Find</button><select class="colours"><option value="system">S</option><option value="dark">D</option></select></header>',
};

async function openBook(files) {
  const book = makeBook({ 'a.md': '# A\n\n## One\n\n### Two\n\n#### Three', 'b.md': '# B\n\nKettles.', ...files });
  await book.build({ check: false });
  return open(`${pathToFileURL(book.path('site/a.html'))}`);
}

test('templates of the first release keep their outline, colours and search', async () => {
  const page = await openBook(firstTheme);
  const outline = page.locator('.outline li:visible');
  expect(await outline.evaluateAll((items) => items.map((item) => `${item.className} ${item.textContent}`))).toEqual([
    'depth-2 One',
    'depth-3 Two',
  ]);
  expect(await page.locator('#on').textContent()).toBe('B');
  await page.locator('.colours').selectOption('dark');
  expect(await page.evaluate(() => getComputedStyle(document.body).colorScheme)).toBe('dark');
  await page.getByRole('button', { name: 'Find' }).click();
  await page.keyboard.type('kettle');
  await page.getByRole('option', { name: /Kettles/ }).click();
  await page.locator('article mark').waitFor();
});

test("a theme's own search script still gets the whole text", async () => {
  const page = await openBook({
    'theme/search.js': `window.erlbookSearch = () => document.head.append(Object.assign(document.createElement('script'),
      { src: document.body.dataset.assets + '/search-index.js' }));`,
  });
  await page.keyboard.press('/');
  await expect
    .poll(() => page.evaluate(() => window.erlbookIndex?.[1]))
    .toEqual(['b.html', 'B', [['b', 'B', 'Kettles.']]]);
});
