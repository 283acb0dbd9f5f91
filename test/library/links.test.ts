import { beforeAll, expect, test } from 'vitest';
import { makeBook } from '../support/books.ts';
import { application } from './projects.ts';

const repository = 'https://git.example/oar';
const otp = 'https://www.erlang.org/doc';

/** What a guide in a folder writes, and the Markdown that it becomes. */
const forms = [
  ['[a](`oar`)', '[a](../oar.md)'],
  ['[a](`erlang#flag`)', `[a](${otp}/apps/erts/erlang.html#flag)`],
  ['[a](`\\c:h/1`)', `[a](${otp}/apps/stdlib/c.html#h/1)`],
  ['`oar:row/1#in-out`', '[`oar:row/1`](../oar.md#row/1-in-out)'],
  ['see [`oar:row/1`] too', 'see [`oar:row/1`](../oar.md#row/1) too'],
  ['[a](`e:general_info:deprecations.md`)', `[a](${otp}/deprecations.html)`],
  ['[a](`e:erts:figures/a.png`)', `[a](${otp}/apps/erts/figures/a.png)`],
  ['[a](`e:cowboy:intro#top`)', '[a](https://hexdocs.pm/cowboy/intro.html#top)'],
  ['[a](`e:oar:CHANGELOG.md#2-0`)', '[a](../changelog.md#2-0)'],
  ['`t:tiller:side/0`', '[`tiller:side()`](https://hexdocs.pm/tiller_erl/tiller.html#t:side/0)'],
  ["[a](`'Elixir.Helm'`)", '[a](https://hexdocs.pm/tiller_erl/Helm.html)'],
  ['[a](README.md)', '[a](../index.md)'],
  ['[a](readme.html#usb-3-2-1)', '[a](../index.md#usb-3-2-1)'],
  ['[a](oar.html#row/1)', '[a](../oar.md#row/1)'],
  ['[a](../LICENSE)', '[a](../license.md)'],
  ['[a](guides/forms.md)', '[a](forms.md)'],
  ['[a](../src)', `[a](${repository}/tree/main/src)`],
  ['[a](../src/oar.erl#L3)', `[a](${repository}/blob/main/src/oar.erl#L3)`],
  ['[a](../test/README.md)', `[a](${repository}/blob/main/test/README.md)`],
  ['[a](../demo/)', '[a](../demo/index.html)'],
  ['![a](art/boat.svg)', '![a](art/boat.svg)'],
];

/** What a page writes, and what is said of it. */
const faults = [
  ['`oar:row/2`', /^error oar has no function row\/2\. Did you mean row\/1\?/],
  ['[a](`oars`)', /^error oars is neither .* Did you mean oar\?/],
  ['[a](guides/form.md)', /^error there is no page guides\/form.md\. Did you mean guides\/forms.md\?/],
  ['![a](boat.svg)', /^error there is no image or file boat.svg\. Did you mean art\/boat.svg\?/],
  ['[a](src/gone.erl)', /^error there is no file src\/gone.erl/],
  ['`m:nowhere`', /^notice m:nowhere is neither/],
] as const;

const paragraphs = (rows: readonly (readonly unknown[])[]): string => rows.map(([written]) => written).join('\n\n');

const book = makeBook({
  'erlbook.json': {
    pages: ['*.md', 'guides/*.md', 'LICENSE'],
    modules: ['src/*.erl'],
    repository,
    skipReferenceWarnings: ['old*.md', 'oar:rest/0'],
  },
  'src/oar.app.src': application('oar'),
  'src/oar.erl': `-module(oar).
-export([row/1, rest/0]).
-export_type([side/0]).
-type side() :: port.
%% @doc Rows. <span id="oars"></span><dl><dt id="$side">A {@link side/0}</dt><dd>Port.</dd></dl>
%% See <a href="#oars">a</a>, <a href="#$side">b</a> and <a href="#index">c</a>.
%% == In/Out ==
%% Both.
row(N) -> N.
%% @doc Unlike <code>oar:paddle/0</code>.
rest() -> ok.`,
  'rebar.lock': '{"1.2.0", [{<<"tiller">>, {pkg, <<"tiller_erl">>, <<"1.0.0">>}, 0}]}.\n[].',
  '_build/default/lib/tiller/ebin/tiller.app': "{application, tiller, [{modules, [tiller, 'Elixir.Helm']}]}.",
  'README.md': '# Oar\n\n## USB 3.2\n\n## USB 3.2\n',
  'CHANGELOG.md': '## 2.0\n\nRemoved `oar:paddle/2`.',
  'old-news.md': '`oar:paddle/2` and [a guide](gone.md)',
  'faults.md': paragraphs(faults),
  'guides/forms.md': paragraphs(forms),
  LICENSE: '',
  'test/README.md': '',
  'demo/index.html': '',
  'art/boat.svg': '<svg/>',
});

let said: Map<string, string>;
beforeAll(async () => {
  const { problems, notices } = await book.build({ check: false, formats: ['markdown'] });
  const all = [...problems, ...notices.map((each) => ({ ...each, severity: 'notice' }))];
  said = new Map(all.map(({ file, line, severity, message }) => [`${file}:${line}`, `${severity} ${message}`]));
});

test.each(forms)('%s', (_, expected) => {
  expect(book.read('site/guides/forms.md').split('\n')).toContain(expected);
});

test('a file that a guide names from the top of the project is copied to where the link leads', () => {
  expect(book.read('site/guides/art/boat.svg')).toBe('<svg/>');
});

test.each(faults.map((row, at) => [...row, at] as const))('%s is reported', (_, expected, at) => {
  expect(said.get(`faults.md:${2 * at + 1}`)).toMatch(expected);
});

test('a changelog gets a warning for a removed function, and nothing else is reported', () => {
  expect([...said].filter(([place]) => !place.startsWith('faults.md'))).toEqual([
    ['CHANGELOG.md:3', expect.stringMatching(/^warning oar has no function paddle\/2\. If it was removed/)],
  ]);
});

test('without a repository, a link to a folder is not called missing', async () => {
  const { problems } = await makeBook({ 'README.md': '[a](test)', 'test/a.erl': '' }).build({ check: false });
  expect(problems).toMatchObject([{ severity: 'warning', message: expect.stringContaining('Set "repository"') }]);
});
