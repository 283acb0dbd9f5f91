import { cpSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { build } from '../../src/index.ts';
import { identifyOtp } from '../../src/otp/otp.ts';
import { prepareSupport } from '../../src/otp/support.ts';
import { erlang, fence, makeBook, release } from '../support/books.ts';

const chapter = (number) =>
  `# Chapter ${number}\n\n${erlang(`-module(m${number}).`, '-export([f/0]).', `f() -> ${number}.`)}${erlang(`1> m${number}:f() /max/ 0.`, number)}${fence('json', '[1]')}`;
const chapters = (count, more = '') =>
  Object.fromEntries(Array.from({ length: count }, (_, number) => [`content/${number}.md`, chapter(number) + more]));

test('builds are byte for byte the same, cached or not and with one job or many, and the summary names the cache', async () => {
  const book = makeBook(chapters(4));
  await book.build({ out: 'first', jobs: 1 });
  book.write('content/2.md', chapter(7));
  expect((await book.run('build', '--out', 'cached', '--jobs=1')).stdout).toContain('3 of 4 pages from the cache');
  expect((await book.run('build', '--out', 'uncached', '--no-cache', '--jobs=3')).stdout).not.toContain('cache ·');
  expect(book.tree('cached')).toEqual(book.tree('uncached'));
  expect(book.tree('cached')).not.toEqual(book.tree('first'));
});

test.each([
  ['an include', { 'a.md': fence('erlang include=t.txt'), 't.txt': '1> a.\na\n' }, { 't.txt': '1> a.\nb\n' }],
  ['a setting', { 'a.md': erlang('1> 1 /max/ 2.', '2'), 'erlbook.json': {} }, { 'erlbook.json': { infix: false } }],
  [
    'a file beside the code path',
    {
      'a.md': erlang('1> file:read_file(code:priv_dir(app) ++ "/f").', '{ok,<<"1">>}'),
      'erlbook.json': { codePath: 'app/ebin' },
      'app/ebin/app.app': '',
      'app/priv/f': '1',
    },
    { 'app/priv/f': '2' },
  ],
])('a change to %s changes the verdict, and the failure is not cached', async (_, files, changes) => {
  const book = makeBook(files);
  await book.check();
  expect(await book.check()).toMatchObject({ status: 0, pages: { cached: 1 } });
  for (const [name, content] of Object.entries(changes)) book.write(name, content);
  await book.check();
  expect(await book.check()).toMatchObject({ status: 1, pages: { cached: 0 } });
});

const colour = '1> os:getenv("COLOUR").\n"red"';

test.each([
  ['the page', { 'a.md': erlang(colour) }],
  ['an include', { 'a.md': fence('erlang include=t.txt'), 't.txt': colour }],
])('a change to a variable that %s reads changes the verdict', async (_, files) => {
  const book = makeBook(files);
  const status = async (COLOUR) => {
    vi.stubEnv('COLOUR', COLOUR);
    return (await book.check()).status;
  };
  expect([await status('red'), await status('blue')]).toEqual([0, 1]);
});

const map = '#{key_one => 1, key_two => 2}';
const backwards = '#{key_two => 2,key_one => 1}';

// Before OTP 26, the keys of a small map are in the order of their names.
const ordersKeysByAge = release >= 26;

test.runIf(ordersKeysByAge).each([
  ['a list of its keys', `maps:keys(${map})`, '[key_two,key_one]'],
  ['printed text', `io:format("~p~n", [${map}])`, `${backwards}\nok`],
  ["another process's text", `spawn(io, write, [${map}]), ok`, `${backwards}\nok`],
  ['a string', `lists:flatten(io_lib:write(${map}))`, `"${backwards}"`],
  ['a result that the page cuts short', map, '#{key_two => ...}'],
  ['a set', 'sets:to_list(sets:from_list([key_one, key_two], [{version, 2}]))', '[key_two,key_one]'],
  ['a property list', `proplists:from_map(${map})`, '[{key_two,2},{key_one,1}]'],
])('the order of a map in %s does not depend on which other pages had to run', async (_, input, answer) => {
  // The page that was written last runs first.
  const book = makeBook({
    'b.md': erlang(`1> ${input}.`, answer),
    'a.md': erlang('1> [key_two, key_one].', '[key_two,key_one]'),
  });
  utimesSync(book.path('b.md'), 0, 0);
  const [alone] = (await book.check({ paths: ['b.md'], cache: false })).examples;
  const [, afterAnother] = (await book.check({ jobs: 1 })).examples;
  expect(afterAnother).toEqual(alone);
});

test('a damaged cache is rebuilt', async () => {
  const [book, home] = [makeBook({ 'a.md': erlang('1> 1 /max/ 0.', '1') + fence('json', '[1]') }), makeBook().root];
  const run = () => book.start(['build'], { env: { XDG_CACHE_HOME: home } }).finished;
  // A copy spares the first run its compiling.
  const beams = dirname((await prepareSupport(await identifyOtp(process.env.ERLBOOK_ERL))).server);
  cpSync(beams, join(home, 'erlbook/beams', basename(beams)), { recursive: true });
  await run();
  const site = book.tree('site');
  const files = readdirSync(home, { recursive: true }).map((name) => join(home, name));
  for (const file of files.filter((path) => statSync(path).isFile())) writeFileSync(file, '{"value": 1');
  rmSync(book.path('site'), { recursive: true });
  expect(await run()).toMatchObject({ status: 0, stdout: expect.not.stringContaining('from the cache') });
  expect(book.tree('site')).toEqual(site);
  expect((await run()).stdout).toContain('1 of 1 page from the cache');
});

test('after any change, a site that is built over an earlier one is that of a first build', async () => {
  const files = {
    'erlbook.json': { repository: 'https://example.org/book' },
    'content/a.md': `# A\n\n${fence('erlang include=a.txt')}`,
    'content/a.txt': '1> a.\na\n',
    'content/b.md': '# B\n',
    'theme/footer.html': '{{#title}}{{> parts/note}}{{/title}}{{edit}}',
    'theme/parts/note.html': 'one',
    'src/m.erl': '-module(m).\n-export([f/0]).\nf() -> 1.\n',
  };
  const book = makeBook(files);
  const options = { formats: ['markdown'], out: book.path('site'), check: false, jobs: 1 };
  const changes = {
    "another page's title": () => book.write('content/b.md', '# C\n'),
    'the order': () => book.write('content/SUMMARY.md', '- [B](b.md)\n- [A](a.md)\n'),
    'a template within a template': () => book.write('theme/parts/note.html', 'two'),
    'a style sheet': () => book.write('theme/custom.css', 'p { color: teal }'),
    'a page': () => book.write('content/b.md', '# C\n\nMore.\n'),
    // Examples and modules cost VMs, so each is there only for the changes that have a bearing on it.
    'the verdicts, which come': () => Object.assign(options, { check: true }),
    'an include': () => book.write('content/a.txt', '1> b.\nb\n'),
    'a file of the site': () => book.write('site/a.html', book.read('site/a.html').replace('Verified', 'Doubtful')),
    'the verdicts, which go': () => Object.assign(options, { check: false }),
    'a lost file of the site': () => rmSync(book.path('site/b.md')),
    'a module, which comes': () => book.write('erlbook.json', { ...files['erlbook.json'], modules: ['src/*.erl'] }),
    'a setting': () => book.write('erlbook.json', { modules: ['src/*.erl'], lang: 'sv' }),
    'a source that is listed': () => book.write('src/m.erl', `${files['src/m.erl']}% More.\n`),
    "the order around a module's pages": () => book.write('content/SUMMARY.md', '- [A](a.md)\n- [B](b.md)\n'),
  };
  await build(book.root, options);
  for (const [name, change] of Object.entries(changes)) {
    change();
    await build(book.root, options);
    await build(book.root, { ...options, out: book.path('first'), cache: false });
    expect(book.tree('site'), name).toEqual(book.tree('first'));
    rmSync(book.path('first'), { recursive: true });
  }
});
