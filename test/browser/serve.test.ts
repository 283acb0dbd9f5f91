import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { erlang, fence, makeBook } from '../support/books.ts';
import { open, reloaded } from '../support/browser.ts';
import { serve } from '../support/serving.ts';

const long = (answer) => `# Long\n\n${'Words.\n\n'.repeat(80)}${erlang('1> 2 + 2.', answer)}`;

test('a save reloads the page at the same scroll position, with the failure in its block', async () => {
  const book = makeBook({ 'index.md': long('4') });
  const page = await open((await serve(book)).address);
  await page.evaluate(() => scrollTo(0, 900));

  await reloaded(page, () => book.save('index.md', long('5')));
  await page.locator('.code .failure', { hasText: 'the result differs' }).waitFor();
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(900);

  await reloaded(page, () => book.save('index.md', long('4')));
  await page.locator('.state.verified').waitFor();
  expect(await page.locator('.failure').count()).toBe(0);
});

test('more pages can be in view than a browser has connections, and all of them reload', async () => {
  const book = makeBook({ 'index.md': '# Before\n' });
  const { address } = await serve(book, '--no-check');
  const first = await open(address);
  const pages = [first];
  while (pages.length < 7) {
    const [popup] = await Promise.all([first.waitForEvent('popup'), first.evaluate(() => void window.open('/'))]);
    await popup.waitForLoadState();
    pages.push(popup);
  }
  book.save('index.md', '# After\n');
  for (const page of pages) await page.getByRole('heading', { name: 'After' }).waitFor();
});

test('only what changed is checked again, and an include counts', async () => {
  const book = makeBook({
    'erlbook.json': {},
    'content/b.md': fence('erlang include=../t.txt'),
    't.txt': '1> first.\n',
  });
  book.write('content/a.md', erlang(`1> file:write_file("${book.path('.runs')}", "x", [append]).`, 'ok'));
  const server = await serve(book, '--no-cache', '--jobs=1');
  book.write('t.txt', '1> second.\n');
  await expect.poll(() => server.get('b.html')).toContain('second');
  expect(book.read('.runs')).toBe('x');
});

test('a change to a file that the book does not use sets off no build', async () => {
  const book = makeBook({ 'a.md': '# A\n', 'serve.log': '' });
  const server = await serve(book, '--no-check');
  const builds = () => server.stdout.match(/not checked/g).length;
  book.write('serve.log', 'a report');
  await setTimeout(500);
  expect(builds()).toBe(1);
  book.write('a.md', '# B\n');
  await expect.poll(builds).toBeGreaterThan(1);
});

test('it survives bad settings, renames and deletions', async () => {
  const book = makeBook({ 'erlbook.json': {}, 'content/a.md': '# A\n' });
  const server = await serve(book);
  const steps = [
    [() => book.write('erlbook.json', '{"tilte": 1'), 'a.html', 'not valid JSON'],
    [() => book.write('erlbook.json', { title: 'Mended' }), 'a.html', 'Mended'],
    [() => renameSync(book.path('content/a.md'), book.path('content/b.md')), 'a.html', 'Page not found'],
    [() => rmSync(book.path('content'), { recursive: true }), 'b.html', 'no Markdown page'],
    [() => book.write('content/c/d.md', '# Back\n'), 'c/d.html', '>Back</h1>'],
    [() => book.write('content/c/d.md', '# Again\n'), 'c/d.html', '>Again</h1>'],
    [() => book.write('theme/custom.css', 'p { color: teal }'), 'erlbook/style.css', 'teal'],
  ];
  for (const [change, path, text] of steps) {
    change();
    await expect.poll(() => server.get(path)).toContain(text);
  }
});

test('it listens on loopback, and serves nothing but the site', async () => {
  const outside = makeBook({ 'secret.txt': 'secret' });
  const book = makeBook({ 'erlbook.json': {}, 'own.txt': 'secret', 'content/index.md': '[link](link.txt)' });
  symlinkSync(outside.path('secret.txt'), book.path('content/link.txt'));
  const { address } = await serve(book, '--no-check');
  const { hostname, port } = new URL(address);
  const status = (path, headers) =>
    new Promise((resolve) =>
      request({ hostname, port, path, headers }, (response) => resolve(response.resume().statusCode)).end(),
    );

  expect(hostname).toBe('127.0.0.1');
  for (const path of ['/../own.txt', '/%2e%2e/own.txt', '/index.md', '/link.txt', '/%', '//etc/passwd'])
    expect(await status(path)).toBe(404);
  expect([await status('/'), await status('/', { host: 'elsewhere.example' })]).toEqual([200, 403]);
  expect((await book.run('serve', '--no-check', '--port', port)).stderr).toContain(
    'in use. Choose another with --port',
  );
});
