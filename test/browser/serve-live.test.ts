import { renameSync } from 'node:fs';
import { expect, test } from 'vitest';
import { erlang, fence, makeBook } from '../support/books.ts';
import { open, reloaded, violationsOf } from '../support/browser.ts';
import { descendantsOf, processes } from '../support/live.ts';
import { serve } from '../support/serving.ts';

const lamp = (colour) => ['-module(lamp).', '-export([colour/0]).', `colour() -> ${colour}.`];
const sums = (answer, ...more) =>
  `# Sums\n\n${erlang('1> 2 + 2.', answer, '2> 3 + 3.', '7', ...more)}${erlang('1> Unbound.', '1')}`;

test('a learner runs, stops, edits and resets, an author accepts and adds, and no VM is left', async () => {
  const book = makeBook({
    'erlbook.json': { runAll: true, timeout: 60 },
    'content/SUMMARY.md': '- [Home](index.md)\n- [Nodes](nodes.md)\n- [Sums](sums.md)\n',
    'content/index.md': `# Home\n\n${erlang(...lamp('red'))}${erlang('1> X = 20.', '20')}${erlang('2> X + 1.', '21')}`,
    'content/nodes.md': `# Nodes\n\n${fence('erlang nodes=b@farm', '(a@farm)1> node().', 'a@farm')}`,
    'content/sums.md': sums('5'),
  });
  const server = await serve(book, '--jobs=1');
  const page = await open(server.address);
  const button = (name) => page.getByRole('button', { name, exact: true });
  const [box, log] = [page.getByRole('textbox', { name: 'Erlang input' }).last(), page.getByRole('log').last()];
  const shows = (text) => expect.poll(() => log.textContent()).toMatch(text);
  const type = async (input, answer) => {
    await box.fill(input);
    await box.press('Enter');
    await shows(answer);
  };

  // By keyboard alone: an earlier block's binding, infix, several lines, history and completion.
  await page.locator('pre.shiki').last().focus();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await page.keyboard.type('X /max/\n15.\n');
  await shows(/3> X \/max\/\s+15\.20\n$/);
  expect(await log.locator('.infix').textContent()).toBe('/max/');
  await box.press('ArrowUp');
  expect(await box.inputValue()).toBe('X /max/\n15.');
  await box.fill('lam');
  for (const completed of ['lamp:', 'lamp:colour(']) {
    await box.press('Tab');
    await expect.poll(() => box.inputValue()).toBe(completed);
  }
  await type('io:format("<b>~s</b>", [bold]).', /<b>bold<\/b>ok/);
  expect(await log.locator('b').count()).toBe(0);

  await type('Y = 1, io:format("~s~n", [string:reverse("gnipool")]), (fun L() -> L() end)().', /looping/);
  // Typed before the loop has ended, the next command must still come below its end.
  await box.fill('X * 2.');
  await button('Stop').evaluate((stop) => {
    stop.click();
    document.activeElement.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true }));
  });
  await shows(/killed\nStopped\.6> X \* 2\.40\n$/);

  await box.fill('io:get_line("Name? ").');
  await box.press('Enter');
  await page.locator('.live-line', { hasText: /^Name\? / }).waitFor();
  await type('Ann', /Name\? Ann\n"Ann\\n"\n$/);

  await button('Edit').click();
  const editor = page.getByRole('textbox', { name: 'Source of lamp' });
  await editor.fill(lamp('Blue').join('\n'));
  await button('Compile').click();
  await shows(/lamp\.erl:3: variable 'Blue' is unbound/);
  await editor.fill(lamp('blue').join('\n'));
  await editor.press('Control+Enter');
  await type('lamp:colour().', /blue\n$/);
  expect(await violationsOf(page)).toEqual([]);

  // A build that leaves this page as it is leaves its shells too.
  book.save('content/sums.md', sums('fifty'));
  await expect.poll(() => server.get('sums.html')).toContain('fifty');
  await type('v(-1).', /v\(-1\)\.blue\n$/);
  await button('Reset').last().click();
  await type('lamp:colour().', /^3> lamp:colour\(\)\.red\n$/);

  // The secret is remembered, so a plain address works from now on.
  await page.goto(new URL('/nodes.html', server.address).href);
  await button('Run').click();
  await type('rpc:call(b@farm, erlang, node, []).', /\(a@farm\)2> .*\.b@farm\n$/);
  await page.getByRole('combobox', { name: 'Node' }).selectOption('b@farm');
  await type('nodes().', /\(b@farm\)1> nodes\(\)\.\[a@farm\]\n$/);

  await page.goto(`${server.address}sums.html`);
  expect(await button('Accept').count()).toBe(2);
  expect(await page.locator('.live-accept').last().textContent()).toContain('a variable that is not bound');
  expect(await violationsOf(page)).toEqual([]);
  await reloaded(page, () => button('Accept').first().click());
  expect(await page.locator('.failure').count()).toBe(2);
  expect(book.read('content/sums.md')).toBe(sums('4'));

  await button('Run').first().click();
  await type('4 + 4.', /8\n$/);
  await reloaded(page, () => button('Add to page').click());
  await page.locator('.code', { hasText: '3> 4 + 4.' }).waitFor();
  expect(book.read('content/sums.md')).toBe(sums('4', '3> 4 + 4.', '8'));

  const settings = book.read('erlbook.json');
  await reloaded(page, () => book.save('erlbook.json', { titel: 'Lamps' }));
  await page.getByRole('alert').filter({ hasText: 'titel' }).waitFor();
  await reloaded(page, () => renameSync(book.path('content/sums.md'), book.path('content/totals.md')));
  await reloaded(page, () => book.save('erlbook.json', settings));
  await page
    .getByRole('alert')
    .filter({ hasText: /SUMMARY\.md:3.*sums\.md/ })
    .waitFor();

  await page.goto(`${server.address}nodes.html`);
  const checking = new Set(descendantsOf(server.child.pid).map(({ pid }) => pid));
  await button('Run').click();
  await type('(fun L() -> io:format("~s", [string:reverse("ysub")]), timer:sleep(100), L() end)().', /busy/);
  const vms = descendantsOf(server.child.pid).filter(({ pid, name }) => name.includes('beam') && !checking.has(pid));
  expect(vms).toHaveLength(2);
  await page.close();
  await expect.poll(() => processes().filter(({ pid }) => vms.some((vm) => vm.pid === pid))).toEqual([]);
});
