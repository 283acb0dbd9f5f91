import { execFileSync } from 'node:child_process';
import { beforeAll, describe, expect, test } from 'vitest';
import { exampleModule, Library, lines, otp } from './library.ts';

const plain = (name: string, body: string): string => lines(`-module(${name}).`, '-export([f/0]).', `f() -> ${body}.`);
const chapter = (prompt: string, answer: string): string => lines('```erlang', `1> ${prompt}`, answer, '```');

type Report = Awaited<ReturnType<Library['check']>>;
const inFile = (file: string, told: string[]): string[] => told.filter((each) => each.startsWith(file));

function build(library: Library, name: string): void {
  const ebin = '_build/default/lib/app/ebin';
  library.write({ [`${ebin}/.keep`]: '' });
  const compile = `{ok, _} = compile:file("src/${name}", [{outdir, "${ebin}"}]), halt().`;
  execFileSync(otp.erl, ['-noshell', '-eval', compile], { cwd: library.root });
}

test('examples call the module and its siblings before anything is built', async () => {
  const library = new Library({
    'erlbook.json': '{}',
    'src/m.erl': exampleModule('m', 'm:f().', '7', 'sibling:f()'),
    'src/sibling.erl': plain('sibling', '7'),
    'src/unrelated.erl': 'not Erlang',
  });
  expect(await library.check('src/m.erl')).toMatchObject({ verdicts: ['src/m.erl:5 passed'], problems: [] });
});

test("a chapter runs the source's present code, not a stale beam or a cached verdict", async () => {
  const library = new Library({
    'README.md': chapter('m:f().', '1'),
    'src/m.erl': lines('-module(m).', '-export([f/0]).', '-include("m.hrl").', 'f() -> ?N.'),
    'src/m.hrl': '-define(N, 1).\n',
  });
  build(library, 'm');
  expect((await library.check('README.md', {})).verdicts).toEqual(['README.md:2 passed']);
  library.write({ 'src/m.hrl': '-define(N, 2).\n' });
  expect((await library.check('README.md', {})).examples).toMatchObject([{ status: 'failed', actual: '2' }]);
});

test('a stale beam does not answer for a module that no longer compiles', async () => {
  const library = new Library({ 'README.md': chapter('m:f().', '1'), 'src/m.erl': plain('m', '1') });
  build(library, 'm');
  library.write({ 'src/m.erl': plain('m', 'Unbound') });
  const { verdicts, problems, updated } = await library.check('.', { cache: false, update: true });
  expect(verdicts).toEqual(['README.md:2 failed']);
  expect(problems).toEqual([
    'README.md:2 warning: --update left this as it is, because it calls a module that does not compile. Correct the module.',
    "src/m.erl:3 error: the module does not compile: variable 'Unbound' is unbound",
  ]);
  expect(updated).toEqual([]);
});

describe('in one library', () => {
  const entry = (name: string, value: number) => [
    '%% @doc ```',
    `%% > X = ${value}.`,
    `%% ${value}`,
    "%% '''",
    `${name}() -> ok.`,
  ];
  const library = new Library({
    'src/a.erl': exampleModule('a', 'a:f().', '4', '3 /max/ 4').replace(
      '-export',
      '-compile({parse_transform, z}). $&',
    ),
    'src/z.erl': lines(
      '-module(z).',
      '-export([parse_transform/2]).',
      'parse_transform(F, O) -> infix:parse_transform(F, O).',
    ),
    'src/lists.erl': exampleModule('lists', 'lists:sum([1, 2]).', '3', 'ok'),
    'src/m.erl': lines('-module(m).', '-export([a/0, b/0]).', ...entry('a', 1), ...entry('b', 2)),
  });
  let report: Report;
  beforeAll(async () => {
    report = await library.check();
  });

  test("a module may use a sibling's parse transform, or the shipped one", () => {
    expect(inFile('src/a.erl', report.verdicts)).toEqual(['src/a.erl:5 passed']);
  });

  test("a namesake of one of OTP's modules does not replace it", () => {
    expect(inFile('src/lists.erl', report.verdicts)).toEqual(['src/lists.erl:5 passed']);
    expect(report.problems).toEqual([expect.stringContaining('has a module lists too')]);
  });

  test('each entry has a new shell', () => {
    expect(inFile('src/m.erl', report.verdicts)).toEqual(['src/m.erl:4 passed', 'src/m.erl:9 passed']);
  });
});

describe('--update', () => {
  const plainly = (answer: string): string => exampleModule('plainly', 'plainly:f().', answer, '{ok, "x"}');
  const closed = (list: string, atom: string, number: string): string =>
    lines(
      '-module(closed).',
      '-export([f/0]).',
      '%% @doc ```',
      '%% 1> [1].',
      `%% ${list}''' and`,
      '%% ```',
      "%% 1> 'A'.",
      `%% ${atom}'''`,
      '%% <pre>',
      '%% 1> closed:f().',
      `%% ${number}</pre>`,
      'f() -> 1.',
    );
  const entities = (answer: string): string =>
    lines(
      ...['@doc <pre>', '1> X = 1.', '&lt;&lt;&gt;&gt;', '2> X.', '2', '</pre>'].map((line) => `%% ${line}`),
      '-module(entities).',
      '-export([f/0]).',
      '%% @doc <pre>',
      '%% 1> a.',
      `%% ${answer}</pre>`,
      'f() -> 1.',
    );
  const overview = (answer: string): string =>
    lines('@doc <table><tr><td><ul><li>Text', '<pre>', '1&gt; 1 + 1.', answer, '</pre></li></ul></td></tr></table>');

  const library = new Library({
    'erlbook.json': '{ "modules": ["src/*.erl", "doc/*.edoc"] }',
    'src/plainly.erl': plainly('wrong'),
    'src/closed.erl': closed('[1,\n%%  2]', 'a', '2'),
    'src/entities.erl': entities('b'),
    'doc/overview.edoc': overview('3'),
  });
  let report: Report;
  beforeAll(async () => {
    report = await library.check('.', { cache: false, update: true });
  });

  test('mends an EDoc comment', () => {
    expect(inFile('src/plainly.erl', report.verdicts)).toEqual(['src/plainly.erl:5 passed']);
    expect(library.text('src/plainly.erl')).toBe(plainly('{ok,"x"}'));
  });

  test('keeps the quote or the tag that closes an example on its last line', () => {
    expect(library.text('src/closed.erl')).toBe(closed('[1]', "'A' ", '1'));
    expect(inFile('src/closed.erl', report.problems)).toEqual([]);
  });

  test('says only why it leaves an answer with entities, and the one that follows from it', () => {
    expect(library.text('src/entities.erl')).toBe(entities('a'));
    expect(report.problems).toEqual([
      expect.stringMatching(/^src.entities.*or quote it with ```/),
      expect.stringMatching(/^src.entities.*may follow/),
    ]);
  });

  test('mends an overview, and an example deep in XHTML', () => {
    expect(inFile('doc/overview.edoc', report.verdicts)).toEqual(['doc/overview.edoc:3 passed']);
    expect(library.text('doc/overview.edoc')).toBe(overview('2'));
  });
});
