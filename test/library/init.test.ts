import { expect, test } from 'vitest';
import { initBook } from '../../src/book/init.ts';
import { addChapter } from '../../src/book/scaffold.ts';
import { loadBookSettings } from '../../src/book/settings.ts';
import { makeBook } from '../support/books.ts';
import { application, git } from './projects.ts';

const oar = { 'src/oar.app.src': application('oar'), 'src/oar.erl': '-module(oar).', 'README.md': '# Read me' };

function initialised(files: Record<string, string>) {
  const book = makeBook(files);
  const { left } = initBook(book.root);
  return { book, left, settings: JSON.parse(book.read('erlbook.json')) };
}

test('a library gets its README, guides, changelog, licence and modules, and no sample page', () => {
  const { book, settings } = initialised({
    ...oar,
    'guides/start.md': '',
    'CHANGELOG.md': '',
    CHANGELOG: '',
    'LICENSE-MIT': '',
    'NOTES.md': '',
    'doc/overview.edoc': '',
    'doc/.build': 'oar.md\n',
    'doc/oar.md': 'Written by ExDoc.',
    'docs/README.md': '\n\n# The oar application #\n',
    'docs/oar.md': '\n\n# Module oar #\n* [Description](#description)\n',
  });
  expect(settings).toMatchObject({
    pages: ['README.md', 'guides/**/*.md', 'CHANGELOG.md', 'LICENSE-MIT'],
    modules: ['doc/overview.edoc', 'src/**/*.erl'],
    runAll: true,
  });
  expect(Object.keys(book.tree('.')).filter((name) => name.startsWith('content'))).toEqual([]);
});

test("ExDoc's options are carried over, and the rest are listed", () => {
  const { settings, left } = initialised({
    ...oar,
    'guides/a.md': '',
    'guides/b.md': '',
    'priv/art/logo.svg': '',
    'rebar.config': `{erl_opts, []}. % {ex_doc, []}.
      {ex_doc, [{extras, [{"guides/a.md", #{title => <<"Größe"/utf8>>, filename => "first"}}, <<"guides/b.md">>,
                          {'README.md', [{title, "Overview"}]}, "gone.md", {"Chat", #{url => "https://chat.example"}}]},
                {groups_for_extras, [{'Guides', [<<"guides/a.md">>]}]},
                {groups_for_modules, [{<<"Core">>, [oar]}]},
                {main, <<"first">>}, {logo, "priv/art/logo.svg"}, {assets, #{"priv/art" => "art"}},
                {source_url, "https://git.example/oar"}, {source_ref, "stable"},
                {homepage_url, "https://oar.example"},
                {skip_undefined_reference_warnings_on, ["CHANGELOG.md", "oar:row/1"]},
                with_mermaid, {authors, []}]}.`,
  });
  expect(settings).toMatchObject({
    pages: [
      'guides/b.md',
      { path: 'README.md', title: 'Overview' },
      { path: 'guides/a.md', title: 'Größe', alias: 'first', group: 'Guides' },
    ],
    main: 'guides/a.md',
    groups: { Core: ['oar'] },
    logo: 'priv/art/logo.svg',
    assets: { 'priv/art': 'art' },
    repository: 'https://git.example/oar/tree/stable',
    homepage: 'https://oar.example',
    skipReferenceWarnings: ['CHANGELOG.md', 'oar:row/1'],
  });
  expect(left).toEqual([
    'gone.md is not in the project',
    'the extra "Chat" is a link to https://chat.example, so put it in a page',
    'authors has no counterpart in erlbook',
  ]);
});

test.each([
  ['the profile docs', '{profiles, [{docs, [{ex_doc, [{main, "oar"}]}]}]}.', { main: 'oar' }],
  ['a file of terms', '{ex_doc, "docs.config"}.', { homepage: 'https://oar.example' }],
  [
    'source_url_pattern, which wins',
    '{ex_doc, [{source_url, "https://a.example"}, {source_url_pattern, "https://b.example/oar/-/blob/next/%{path}#L%{line}"}]}.',
    { repository: 'https://b.example/oar/tree/next' },
  ],
  ['one folder of assets', '{ex_doc, [{assets, "src"}]}.', { assets: { src: 'assets' } }],
  ['src_dirs', '{src_dirs, ["src", {"more", [{recursive, true}]}]}.', { modules: ['src/**/*.erl', 'more/**/*.erl'] }],
  [
    "the release's own tag, which would go stale",
    '{ex_doc, [{source_url, "https://git.example/oar"}, {source_ref, "v1.2.3"}]}.',
    { repository: 'https://git.example/oar' },
  ],
])('rebar.config may have %s', (_, config, expected) => {
  const more = { 'docs.config': '{homepage_url, <<"https://oar.example">>}.', 'more/b.erl': '' };
  expect(initialised({ ...oar, ...more, 'rebar.config': config }).settings).toMatchObject(expected);
});

test('a main page that ExDoc would not find is left behind', () => {
  const { settings, left } = initialised({ ...oar, 'rebar.config': '{ex_doc, [{main, "overview"}]}.' });
  expect([settings.main, left]).toEqual([undefined, ['main names overview, which is neither an extra nor a module']]);
});

test('an umbrella is named after its folder, and has the version that its applications share', () => {
  const { book, settings } = initialised({
    'rebar.config': '',
    'apps/hull/src/hull.app.src': application('hull'),
    'apps/hull/src/keel.erl': '',
    'apps/hull/README.md': '',
    'apps/rig/src/rig.app.src': application('rig'),
  });
  expect(settings).toMatchObject({ pages: ['apps/*/README.md'], modules: ['apps/*/src/**/*.erl'] });
  expect(loadBookSettings(book.root)).toMatchObject({ title: expect.stringMatching(/^book-/), version: '1.2.3' });
});

test('name, description and version are read at each build, also from a Makefile or a file', () => {
  const { book, settings } = initialised({
    Makefile: 'PROJECT = oar\nPROJECT_DESCRIPTION = Rows. # well\nPROJECT_VERSION ?= 0.9\ninclude erlang.mk\n',
    'src/oar.erl': '',
  });
  expect(settings.codePath).toContain('deps/*/ebin');
  expect(loadBookSettings(book.root)).toMatchObject({ title: 'oar', description: 'Rows.', version: '0.9' });
  book.write('VERSION', '2.0.0\n');
  book.write('src/paddle.app.src', application('paddle', '{file, "VERSION"}'));
  expect(loadBookSettings(book.root)).toMatchObject({ title: 'paddle', version: '2.0.0' });
});

test('git gives the repository without its password, the version, and the tag or else the branch', () => {
  const book = makeBook({ ...oar, 'src/oar.app.src': application('oar', 'git') });
  git(book, 'init -b trunk', 'remote add origin https://me:secret@git.example/me/oar.git');
  git(book, 'add .', 'commit -m One', 'tag v3.1.0');
  initBook(book.root);
  const repository = 'https://git.example/me/oar';
  expect(loadBookSettings(book.root)).toMatchObject({ repository, version: '3.1.0', tag: 'v3.1.0', branch: 'trunk' });
  git(book, 'add .', 'commit -m Two');
  expect(loadBookSettings(book.root)).toMatchObject({
    version: expect.stringMatching(/^3\.1\.0\+build\.1\.ref/),
    tag: undefined,
  });
});

test('a new chapter of a library is entered in its pages, unless a glob finds it', () => {
  const book = makeBook({ 'erlbook.json': '// Mine\n{"pages": ["README.md"]}', 'README.md': '' });
  addChapter('First', loadBookSettings(book.root));
  expect(book.read('erlbook.json')).toMatch(/^\/\/ Mine.*"README.md",\s*"guides\/first.md"/s);
  book.write('erlbook.json', { pages: ['README.md', 'manual/*.md'] });
  expect(addChapter('Second', loadBookSettings(book.root))).toEqual({ file: book.path('manual/second.md'), lists: [] });
});

test('each application gets the globs of its own source folders', () => {
  const { settings } = initialised({
    'rebar.config': `{src_dirs, [{"src", [{recursive, false}]}]}.
      {ex_doc, [{source_url, "https://git.example/ship.git"}, {source_ref, "next"}]}.`,
    'apps/hull/src/hull.app.src': application('hull'),
    'apps/hull/src/hull.erl': '',
    'apps/rig/rebar.config': '{src_dirs, ["src"]}.',
    'apps/rig/src/rig.app.src': application('rig'),
    'apps/rig/src/rig.erl': '',
  });
  expect(settings).toMatchObject({
    modules: ['apps/hull/src/*.erl', 'apps/rig/src/**/*.erl'],
    repository: 'https://git.example/ship/tree/next',
  });
});

test('guides in another markup are named, and a variable of the Makefile may go on over lines', () => {
  const book = makeBook({
    Makefile: 'PROJECT = oar\nPROJECT_DESCRIPTION = Rows \\\n\ta boat # well\ninclude erlang.mk\n',
    'src/oar.erl': '',
    'README.asciidoc': '',
    'doc/src/guide/start.adoc': '',
  });
  expect(initBook(book.root).unread).toEqual(['README.asciidoc', 'doc/src/guide/start.adoc']);
  expect(loadBookSettings(book.root).description).toBe('Rows a boat');
});
