import { beforeAll, expect, test } from 'vitest';
import { ownFolder } from '../../src/book/routes.ts';
import { callsIn } from '../../src/modules/book/calls.ts';
import { makeBook } from '../support/books.ts';
import { hasDocAttributes, lines } from './library.ts';

let book: ReturnType<typeof makeBook>;
let report: Awaited<ReturnType<typeof book.build>>;

const mainOf = (route: string): string => /<main.*<\/main>/s.exec(book.read(`site/${route}`))?.[0] ?? '';
const textOf = (route: string): string => mainOf(route).replace(/<[^>]*>/g, '');
const told = (list: { file: string; line: number; message: string }[]): string[] =>
  list.map(({ file, line, message }) => `${file.replace(/.*\//, '')}:${line} ${message.replace(/[,.] .*/, '')}`);

beforeAll(async () => {
  book = makeBook({
    'erlbook.json': { modules: ['apps/*/src/*.erl'], groups: { Spars: ['ma*', 'sail'] } },
    'SUMMARY.md': lines('[Boat](README.md)', '# Rig', '- [The boom](apps/rig/src/boom.erl)', '- [](m:keel)'),
    'rebar.config': '{edoc_opts, [{def, {boat, "skiff"}}]}.',
    'README.md': lines('# Boat', '## Rowing', '```erlang', '1> oar:row(port).', 'ok', '```'),
    'apps/hull/src/hull.app.src': '{application, hull, [{vsn, "2.3.4"}]}.',
    'apps/hull/doc/overview.edoc': lines('@title The {@boat}', '@doc See {@link oar}.', '```', '1> 1.', '2', "'''"),
    'apps/hull/doc/more.edoc': '@doc From a file.',
    'apps/hull/include/old.hrl': '%% @type wood() = ash | spruce. From a header.',
    'apps/hull/src/oar.erl': lines(
      '%% @doc Oars {@version}. See {@link keel:tree()}, <a href="overview-summary.html">this</a> and `keel:quoted/0\'.',
      '%% Dead are {@link nothing()}, {@link no_module} and {@link keel:nothing()}.',
      '%% @headerfile "old.hrl"',
      '-module(oar).',
      '-export([row/1, new/0, rest/3]).',
      '-export_type([t/0]).',
      '-record(blade, {width :: 1..9}).',
      '-record(oar, {blade :: #blade{}}).',
      '-type t() :: #oar{}.',
      '%% @docfile "doc/more.edoc"',
      'row(_) -> ok.',
      '%% @doc Makes one, unlike {@link keel:new/0}.',
      '-spec new() -> #oar{} | keel:dead().',
      'new() -> #oar{}.',
      '-spec rest(Harbour :: atom(), Day :: calendar:date(), Heads :: pos_integer()) -> {ok, reference()} | full.',
      'rest(_, _, _) -> full.',
    ),
    'apps/hull/src/keel.erl': lines('-module(keel).', '-export_type([tree/1]).', '-type tree(X) :: [X].'),
    'apps/rig/src/mast.erl': '-module(mast).',
    'apps/rig/src/boom.erl': '-module(boom).',
    'apps/rig/src/knot.erl': lines('%% @private', '-module(knot).'),
  });
  report = await book.build();
}, 120_000);

test('the index lists the public modules by group, then by application', () => {
  expect(textOf('api-reference.html')).toContain('Spars\n\nmast\n\nhull\n\nkeel\noar – Oars 2.3.4.\n\nrig\n\nboom');
  expect(Object.keys(book.tree('site'))).not.toContain('knot.html');
});

test('SUMMARY.md places modules, and the others follow in their groups', () => {
  const contents = textOf(`${ownFolder}/contents.html`);
  expect(contents).toMatch(/Rig\s*The boom\s*keel\s*Modules\s*The skiff\s*API reference\s*Spars\s*mast\s*hull\s*oar\n/);
});

test('a function links to the examples that call it, and the verification page names those without', () => {
  expect(mainOf('oar.html').match(/<p class="uses">.*?<\/p>/g)).toEqual([
    '<p class="uses">Used in examples: <a href="index.html#rowing">Boat › Rowing</a></p>',
  ]);
  expect(textOf(`${ownFolder}/verification.html`)).toMatch(/2 of 3 public .* and 1 are.*oar\s*rest.3 new.0 rest.3/s);
});

test('dead references are notices, and are shown as they were written', () => {
  expect(report.problems).toEqual([]);
  expect(told(report.notices)).toEqual([
    'oar.erl:2 oar has no type nothing/0',
    'oar.erl:2 no_module is neither in this book nor in OTP or a built dependency',
    'oar.erl:2 keel has no type nothing/0',
    'oar.erl:12 keel has no function new/0',
    'oar.erl:14 keel has no type dead/0',
    'erlbook.json:1 no module of the book matches sail',
  ]);
  expect(textOf('oar.html')).toContain('keel:quoted/0.\nDead are nothing(), no_module and keel:nothing().');
  expect(mainOf('oar.html')).toContain('href="keel.html#t:tree/1"');
});

test('an overview that is linked to has a page, and its examples wait to be listed', () => {
  expect(mainOf('oar.html')).toContain('href="hull-overview-summary.html"');
  expect(mainOf('hull-overview-summary.html')).toMatch(/The skiff.*href="oar.html"/s);
  expect(report.examples.at(-1)).toMatchObject({
    line: 4,
    status: 'skipped',
    reason: expect.stringContaining('Add "apps/hull/doc/overview.edoc"'),
  });
});

test('a page has the text of other files, the fields of records, and specs that fit', () => {
  const text = textOf('oar.html').replaceAll('&gt;', '>');
  expect(text).toMatch(/wood\(\) = ash \| spruce\s*From a header/);
  expect(text).toContain('From a file.');
  expect(text).toMatch(/-type t\(\) :: #oar\{\}\.\s*-record\(blade, \{width :: 1\.\.9\}\)\.\s*-record\(oar/);
  expect(text).toContain('The fields of #oar{} are shown at t().');
  expect(text).toMatch(/Harbour :: atom\(\),\n? +Day/);
});

test('coverage tells what each public function lacks, and fails nothing', async () => {
  const { coverage, status } = await book.check({ coverage: true });
  expect(status).toBe(0);
  expect(coverage).toMatchObject([
    { module: 'oar', name: 'new', arity: 0, line: 14, documented: true, tested: false },
    { name: 'rest', documented: false, tested: false },
    { name: 'row', documented: true, tested: true },
  ]);
});

test('calls are found by their syntax', () => {
  const calls = callsIn(`lists:map(fun 'a b':f/1, [M:g(), "m:h()", abs(-1), 1 /m:max/ 2]). % m:i()`);
  expect(calls).toEqual(['lists:map/2', 'a b:f/1', 'erlang:abs/1', 'm:max/2']);
});

test.runIf(hasDocAttributes)("a module of OTP's links to OTP's manual for the guides that the book lacks", async () => {
  const otp = makeBook({
    'erlbook.json': { modules: ['src/*.erl'] },
    'here.md': '# Here',
    'src/kernel.app.src': '{application, kernel, []}.',
    'src/logger.erl': '-module(logger).\n-moduledoc "[a](../guides/logger_chapter.md#levels) [b](here.md)".',
  });
  expect((await otp.build({ check: false })).problems).toEqual([]);
  expect(otp.read('site/logger.html')).toMatch(
    /doc\/apps\/kernel\/logger_chapter.html#levels">a<\/a> <a href="here.html"/,
  );
});
