import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { defaultCaps } from '../../src/serve/live/caps.ts';
import { erlang, makeBook } from '../support/books.ts';
import { preview, withTimeUp } from '../support/live.ts';

const wrong = erlang('1> 2 + 2.', '5');

test('running and writing need the secret of this run, its own Host and its own Origin', async () => {
  const outside = makeBook({ 'page.md': wrong });
  const book = makeBook({ 'erlbook.json': {}, 'content/index.md': wrong });
  symlinkSync(outside.path('page.md'), book.path('content/linked.md'));
  const { address, origin, buttons, accept, connect, shell } = await preview(book);
  const [[answer], [place]] = [await buttons('accept'), await buttons('run')];
  const { port, pathname } = new URL(address);
  const from = (host) => ({ headers: { host, origin: `http://${host}` } });

  for (const stranger of [
    { base: `${origin}/` },
    { base: `${origin}/key-${'0'.repeat(32)}/` },
    { base: `${origin}/key-0/` },
    { headers: {} },
    { headers: { origin: 'null' } },
    { headers: { origin: 'http://elsewhere.example' } },
    { headers: { origin: 'http://127.0.0.1:1' } },
    from(`elsewhere.example:${port}`),
    from(`other.localhost:${port}`),
    from('127.0.0.1:1'),
  ])
    expect([await accept(answer, stranger), await connect(place, stranger)], JSON.stringify(stranger)).toEqual([
      403, 403,
    ]);

  // Whoever lacks the secret can read the book, and learns nothing more.
  const secret = pathname.slice(1, -1);
  for (const path of ['', 'missing.html', 'erlbook/live.js', `key-${'0'.repeat(32)}/`]) {
    const response = await fetch(`${origin}/${path}`);
    expect(`${response.url} ${[...response.headers]} ${await response.text()}`).not.toContain(secret);
  }
  expect(Object.fromEntries((await fetch(address)).headers)).toMatchObject({
    'x-frame-options': 'DENY',
    'content-security-policy': "frame-ancestors 'none'",
    'referrer-policy': 'same-origin',
  });
  expect((await fetch(address)).headers.has('set-cookie')).toBe(false);
  expect(
    (await fetch(`${origin}/key-${'0'.repeat(32)}//elsewhere.example`, { redirect: 'manual' })).headers.get('location'),
  ).toMatch(/^\/\w/);

  // Only a failure of one of the book's own pages, as it was shown, can be named.
  expect(await accept({ ...answer, page: outside.path('page.md') })).toBe(409);
  expect(await accept({ ...answer, version: 'older' })).toBe(409);
  expect(await accept({ ...answer, answer: 'another' })).toBe(409);
  expect(await accept(['nonsense'])).toBe(400);
  expect(await accept({ ...answer, padding: 'x'.repeat(300_000) })).toBe(413);
  expect(await accept((await buttons('accept', 'linked.html'))[0])).toBe(403);
  const linked = await shell(0, 'linked.html');
  await linked.type('ok.');
  linked.send({ do: 'add' });
  expect((await linked.next('added')).text).toContain('leads out of the project');
  expect([book.read('content/index.md'), outside.read('page.md')]).toEqual([wrong, wrong]);

  expect(await accept(answer, from(`localhost:${port}`))).toBe(200);
  expect(book.read('content/index.md')).toBe(erlang('1> 2 + 2.', '4'));
});

test('shells, sizes and rates are capped, and an idle shell ends', async () => {
  const book = makeBook({ 'index.md': erlang('1> ok.', 'ok') });
  const caps = { shells: 1, requests: [8, 0], messages: [3, 0] };
  const { origin, shell, accept } = await preview(book, { caps });
  const reasonOf = async (live) => {
    const { reason } = await live.next('ended');
    if (live.socket.readyState !== live.socket.CLOSED) await once(live.socket, 'close');
    return reason;
  };

  expect(await reasonOf(await withTimeUp(defaultCaps.idleMinutes * 60, shell))).toContain('idle');

  const hasty = await shell();
  expect(await reasonOf(await shell())).toContain('At most 1 shells');
  for (let count = 0; count < 4; count++) hasty.send({ do: 'stop' });
  expect(await reasonOf(hasty)).toContain('too much at once');

  const confused = await shell();
  confused.send({ do: 'type', terminal: '__proto__', input: 'ok.' });
  expect(await reasonOf(confused)).toContain('not one that erlbook knows');

  const wordy = await shell();
  wordy.send({ do: 'type', terminal: 0, input: 'x'.repeat(300_000) });
  expect((await once(wordy.socket, 'close'))[0]).toBe(1009);

  for (let count = 0; count < 10; count++) expect(await accept({}, { base: `${origin}/` })).toBe(403);
  expect([await accept({}), await accept({}), await accept({}), await accept({})]).toEqual([400, 400, 400, 429]);
  expect(await shell()).toBe(429);
});

test('with --no-check all of it is off, and a built site holds none of it', async () => {
  const book = makeBook({ 'erlbook.json': {}, 'content/index.md': erlang('1> ok.', 'ok') });
  const { address, origin, accept, connect } = await preview(book, { check: false });
  const traces = /data-live|live-shell|live\.(?:js|css)|WebSocket/;
  expect(address).toBe(`${origin}/`);
  expect(await (await fetch(address)).text()).not.toMatch(traces);
  expect([await accept({}), await connect({}), (await fetch(`${address}erlbook/live.js`)).status]).toEqual([
    405, 404, 404,
  ]);

  await book.build();
  expect(JSON.stringify(book.tree('site'))).not.toMatch(traces);
});

test('--sandbox covers a live shell', async () => {
  const outside = makeBook({ 'private.txt': 'private' });
  const { shell } = await preview(makeBook({ 'index.md': erlang('1> X = 1.', '1') }), { sandbox: true });
  const live = await shell();
  expect(await live.type(`{X, file:read_file("${outside.path('private.txt')}")}.`)).toBe('{1,{error,enoent}}');
});
