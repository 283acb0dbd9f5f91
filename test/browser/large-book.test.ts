import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import { lookup } from 'mrmime';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { makeBook } from '../support/books.ts';
import { open, violationsOf } from '../support/browser.ts';

const filler = 'Some words to make the page long.\n\n'.repeat(30);
const sections = Array.from({ length: 20 }, (_, at) => `# Part ${at}\n\n${filler}## Uses ${at}\n\n${filler}`);
const folder = (name, size) => Array.from({ length: size }, (_, at) => [`${name}/${at}.md`, `# ${name} ${at}`]);
const book = makeBook({
  ...Object.fromEntries([...folder('east', 3), ...folder('north', 125)]),
  'erlbook.json': { title: 'Atlas', version: '2.0.0', logo: 'logo.svg', repository: 'https://example.org/a/b' },
  'logo.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
  'index.md': `# Atlas\n\n${sections.join('')}`,
  'west/tanks.md': `# Tanks\n\n${filler}## Draining\n\n${filler}Open *the* tap of a tank, or of a tankard.`,
});
const at = (path) => `${pathToFileURL(book.path('site'))}/${path}`;

// A host that has the book at /book/ and a list of its versions, and answers any other address with the 404 page.
const host = createServer(({ url }, response) => {
  const [path] = url.split('?');
  const file = book.path('site', path.replace(/^\/book\//, ''));
  const isThere = path.startsWith('/book/') && existsSync(file);
  if (path === '/book/docs_config.js')
    return response.end('var versionNodes = [{version: "v2.0.0", url: "/book"}, {version: "v1.0.0", url: "/old"}]');
  if (['/old', '/old/east/1.html'].includes(path)) return response.end();
  response.writeHead(isThere ? 200 : 404, { 'content-type': lookup(isThere ? file : '.html') });
  response.end(readFileSync(isThere ? file : book.path('site/404.html')));
});
const served = (path) => `http://127.0.0.1:${host.address().port}${path}`;

beforeAll(async () => {
  await once(host.listen(0, '127.0.0.1'), 'listening');
  expect(await book.build({ check: false, strict: true })).toMatchObject({ status: 0 });
});
afterAll(() => host.close());

test('the rest of the tree is loaded when a fold or a gap is opened', async () => {
  const page = await open(at('north/3.html'));
  const sidebar = page.locator('.sidebar');
  expect(await page.locator('.breadcrumb li').allTextContents()).toEqual(['north', 'north 3']);
  expect(await violationsOf(page)).toEqual([]);
  expect(page.seen.filter((url) => url.includes('navigation'))).toEqual([]);

  await sidebar.getByRole('link', { name: '25 more' }).click();
  await sidebar.getByRole('link', { name: 'north 124' }).waitFor();
  await sidebar.getByText('east').click();
  await sidebar.getByRole('link', { name: 'east 2' }).click();
  await page.waitForURL(at('east/2.html'));
});

test('on a phone without JavaScript, the tree leads on through the contents, and the outline opens', async () => {
  const page = await open(at('index.html'), { viewport: { width: 360, height: 700 }, javaScriptEnabled: false });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await page.getByRole('button', { name: 'On this page' }).click();
  await page.locator('.outline').getByRole('link', { name: 'Part 3' }).click();
  await page.waitForURL(at('index.html#part-3'));

  await page.getByRole('button', { name: 'Chapters' }).click();
  await page.locator('.sidebar').getByText('east').click();
  await page.getByRole('link', { name: '3 more' }).click();
  await page.locator('article :target').getByRole('link', { name: 'east 0' }).click();
  await page.waitForURL(at('east/0.html'));
});

test('on a tablet, a long outline unfolds at the section that is being read', async () => {
  const page = await open(at('index.html#uses-7'), { viewport: { width: 1024, height: 700 } });
  await page.getByRole('button', { name: /On this page ?Uses 7/ }).click();
  expect(await page.locator('.outline details[open] a').allTextContents()).toEqual(['Uses 7']);
  await page.locator('.outline').getByRole('link', { name: 'Part 9' }).click();
  await expect.poll(() => page.locator('.outline details[open] a').allTextContents()).toEqual(['Uses 9']);
  expect(await page.locator('.outline').isVisible()).toBe(false);
});

test.each([
  ['another page', 'east/1.html'],
  ['the same page', 'west/tanks.html'],
])('a result on %s is marked and scrolled to, and Back has the query', async (_, start) => {
  const page = await open(at(start));
  const field = page.getByRole('combobox', { name: 'Search the book' });
  await page.keyboard.press('/');
  await field.fill('"open the tap" of a tank');
  await page.keyboard.press('Enter');
  await page.waitForURL(at('west/tanks.html#draining'));
  const marks = page.locator('article mark');
  await expect.poll(() => marks.allTextContents()).toEqual(['Tanks', 'Open ', 'the', ' tap', 'tank']);
  await expect.poll(async () => (await marks.last().boundingBox()).y).toBeLessThan(800);
  await page.keyboard.press('Escape');
  expect(await marks.count()).toBe(0);

  await page.goBack();
  await page.getByRole('option', { name: /Draining/ }).waitFor();
  expect(await field.inputValue()).toBe('"open the tap" of a tank');
  await page.keyboard.press('Escape');
  expect(await page.evaluate(() => history.state.erlbookQuery)).toBeUndefined();
});

test('more results are loaded on request', async () => {
  const page = await open(at('east/1.html'));
  await page.keyboard.press('/');
  await page.getByRole('combobox', { name: 'Search the book' }).fill('north');
  await page.getByText('The best 8 results').waitFor();
  await page.getByRole('button', { name: 'More results' }).click();
  await page.getByText('The best 16 results').waitFor();
});

test('without `url`, the 404 page finds the book from any depth', async () => {
  const page = await open(served('/book/a/b/c.html'));
  await page.locator('.version select').waitFor();
  await expect.poll(() => page.locator('.book img').evaluate((logo) => logo.naturalWidth)).toBe(9);
  await page.locator('.sidebar').getByRole('link', { name: 'Atlas' }).click();
  await page.waitForURL(served('/book/index.html'));
});

test('the menu of versions leads to the same page, or else to the front page', async () => {
  const page = await open(served('/book/east/1.html#east-1'));
  expect(await page.getByRole('link', { name: 'Repository' }).getAttribute('href')).toBe('https://example.org/a/b');
  await page.getByRole('combobox', { name: 'Version' }).selectOption({ label: 'v1.0.0' });
  await page.waitForURL(served('/old/east/1.html#east-1'));
  await page.goto(served('/book/east/2.html'));
  await page.getByRole('combobox', { name: 'Version' }).selectOption({ label: 'v1.0.0' });
  await page.waitForURL(served('/old'));
});
