import { chmodSync } from 'node:fs';
import { expect, test } from 'vitest';
import { erlang, fence, makeBook, release } from '../support/books.ts';

const wrong = `# Funs\n\n${erlang('1> lists:map(fun(X) -> 2 * X end, [1, 2, 3]).', '[2,4,8]')}`;
const mixed = wrong + erlang('2> ok.', 'ok', '3> ok.') + fence('erlang ignore', '1> no.') + erlang('f(...)');

test('shows a failure with its place, a diff and the way to mend it', async () => {
  const { status, stdout } = await makeBook({ 'content/funs.md': mixed }).run('check');
  expect(status).toBe(1);
  expect(stdout.replace(/[\d.]+ s\n$/, '')).toBe(`content/funs.md:5  the result differs

  4 │ 1> lists:map(fun(X) -> 2 * X end, [1, 2, 3]).
  5 │ [2,4,8]

  - [2,4,8]
  + [2,4,6]

  If the shell is right, run: erlbook check --update content/funs.md

1 skipped, at content/funs.md:15: it is marked ignore. Remove the marker to run it

1 passed, 1 failed, 1 unchecked, 1 skipped · 1 block shown only · OTP ${release} · `);
});

test('reports as JSON, with nothing else on standard output', async () => {
  const report = await makeBook({ 'a.md': mixed, 'b.md': erlang('1> erlang:display(noise).') }).json(
    'check',
    '--jobs=1',
    'a.md',
    'b.md',
  );
  expect(report).toMatchObject({
    status: 1,
    version: 1,
    summary: { passed: 1, failed: 1, unchecked: 2, skipped: 1 },
    problems: [],
  });
  expect(report.examples[0]).toEqual({
    file: 'a.md',
    line: 4,
    otp: String(release),
    status: 'failed',
    input: 'lists:map(fun(X) -> 2 * X end, [1, 2, 3]).',
    expected: '[2,4,8]',
    actual: '[2,4,6]',
    reason: 'the result differs',
  });
});

test('reports as JUnit XML that a real parser reads', async () => {
  const book = makeBook({ 'a&<b>.md': mixed + erlang('1> io:format("]]>\\e\\0<x>~n").', 'no') });
  book.write('report.xml', (await book.run('check', '--reporter', 'junit')).stdout);
  const count = (name) => `length(xmerl_xpath:string("//${name}", Xml))`;
  book.write(
    'read.md',
    erlang(
      `1> {Xml, _} = xmerl_scan:file("${book.path('report.xml')}"), {${['testcase', 'failure', 'skipped', 'x'].map(count)}}.`,
      '{5,2,1,0}',
    ),
  );
  expect((await book.check({ paths: ['read.md'] })).examples).toMatchObject([{ actual: '{5,2,1,0}' }]);
});

test('annotates for GitHub, and no text can start a command of its own', async () => {
  const { stdout } = await makeBook({ 'a,b:c.md': erlang('1> io:format("100%~n::error::x~n").', 'no') }).run(
    'check',
    '--reporter',
    'github',
  );
  const commands = stdout.split('\n').filter((line) => line.startsWith('::'));
  expect(commands).toEqual([
    expect.stringMatching(
      /^::error file=a%2Cb%3Ac\.md,line=2,title=erlbook on OTP \d+::a,b:c\.md:2: the result differs.*100%25%0A::error::x/,
    ),
  ]);
});

test('puts each page in exactly one shard', async () => {
  const book = makeBook(
    Object.fromEntries(['a', 'b', 'c/d', 'e'].map((name) => [`${name}.md`, fence('erlang ignore', '1> a.')])),
  );
  const shards = await Promise.all([1, 2, 3].map((index) => book.json('check', '--shard', `${index}/3`)));
  expect(shards.flatMap(({ examples }) => examples.map(({ file }) => file)).sort()).toEqual([
    'a.md',
    'b.md',
    'c/d.md',
    'e.md',
  ]);
  expect((await book.json('check', '--shard', '9/9')).status).toBe(0);
});

test('checks on several installations, shows where they differ, and updates only where they agree', async () => {
  const page = erlang('1> os:getenv("WHICH").', '"a"', '2> 1.', '2');
  const book = makeBook({ 'a.md': page });
  for (const name of ['a', 'b']) {
    book.write(`bin/${name}`, `#!/bin/sh\nWHICH=${name} exec "${process.env.ERLBOOK_ERL}" "$@"\n`);
    chmodSync(book.path('bin', name), 0o755);
  }
  const flags = ['--erl', 'bin/a', '--erl', 'bin/b'];
  expect((await book.json('check', ...flags)).examples.map(({ status }) => status)).toEqual([
    'passed',
    'failed',
    'failed',
    'failed',
  ]);
  expect((await book.run('check', '--update', ...flags)).stdout).toMatch(
    /Fails on OTP \d+:\n {2}- "a"\n {2}\+ "b"\n\n {2}Passes on OTP/,
  );
  expect(book.read('a.md')).toBe(page.replace('\n2\n', '\n1\n'));
});

test('fails on warnings only with --strict', async () => {
  const book = makeBook({ 'a.md': fence('erlang hiden', 'f(...)') });
  expect([(await book.run('check')).status, (await book.run('check', '--strict')).status]).toEqual([0, 1]);
});

test.each([
  [['check'], {}, 'no Markdown page'],
  [['check', 'gone.md'], {}, 'no file or folder gone.md'],
  [['check', 'a.txt'], { 'a.txt': '' }, 'neither Markdown nor a module'],
  [['check', '--erl', '/no/erl'], { 'a.md': '' }, 'no program /no/erl'],
  [['check', '--erl', '/bin/true'], { 'a.md': '' }, 'does not start Erlang'],
  [['check', '--shard', '3/2'], {}, 'I from 1 to N'],
  [['check', '--jobs', '0'], {}, 'whole number'],
  [['build', '--format', 'pdf'], {}, 'html,man,markdown'],
  [['chekc'], {}, 'check'],
  [
    ['check'],
    { 'erlbook.json': '{\n"tilte": "a"}' },
    'erlbook.json:2  error: there is no setting "tilte". Did you mean "title"?',
  ],
  [
    ['check'],
    { 'erlbook.json': '{\n\n"timeout": "9"}' },
    'erlbook.json:3  error: the setting "timeout" is wrong. Write a number.',
  ],
  [['check'], { 'erlbook.json': '{\n"a" 1}' }, 'erlbook.json:2  error: this is not valid JSON'],
])('erlbook %j cannot do its job, and says why', async (args, files, message) => {
  const { status, stdout, stderr } = await makeBook(files).run(...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test('desugar reads a file or standard input', async () => {
  const book = makeBook({ 'm.erl': 'f() -> 1 /plus/ 2. % é\r\n' });
  expect((await book.run('desugar', 'm.erl')).stdout).toBe('f() -> plus(1, 2). % é\r\n');
  expect((await book.start(['desugar'], { input: 'A *m* B' }).finished).stdout).toBe('m:append(A, B)');
});
