import { describe, expect, test } from 'vitest';
import { readBlocks } from '../../src/blocks/read-blocks.ts';
import { build, check } from '../../src/index.ts';
import { parsePage } from '../../src/markdown/parse.ts';
import { erlang, fence, makeBook } from '../support/books.ts';
import { checkPage, statusesOf } from '../support/pages.ts';

function read(text: string, runAll = false) {
  const settings = { root: '/', infix: true, languages: [], runAll };
  return readBlocks(parsePage({ file: '/a.md', route: '', text }), settings);
}

/** Each example as `LINE runs` or `LINE skipped`. */
const examplesIn = (text: string, runAll = false): string[] =>
  read(text, runAll).blocks.flatMap((block) =>
    block.parts.flatMap((part) => {
      if (part.kind !== 'prompt' && part.kind !== 'command') return [];
      const isSkipped = block.excuse ?? (part.kind === 'prompt' && part.excuse);
      return `${block.placeOf(part.index).line} ${isSkipped ? 'skipped' : 'runs'}`;
    }),
  );

describe('a transcript that runs only on request', () => {
  test.each([
    ['bare prompts', fence('', '> length("ab").', '2')],
    ['text', fence('text', '1> Oars = 2.', '2')],
    ['a missing full stop', fence('text', '1> max(1, 2)', '2')],
    ['a word to complete', fence('text', '1> lis', 'lists:')],
    ['a syntax error on purpose', fence('text', '1> a b.', '* 1:3: syntax error before: b')],
    ['a label with options', fence('erlang:line-numbers', '1> a.', 'a')],
    ['a MyST directive', fence('{code-block} erlang', '1> a.', 'a')],
    ['console', fence('console', '1> a.', 'a', '$')],
    ['only erl', erlang('$ erl -noshell -eval \'io:put_chars("a"), halt().\'', 'a')],
    ...['(a@b)1>', '(a@b) 1>', '(a@b)>', 'a@b>', 'a@b 1>', "('a@b.c')1>"].map((mark) => [
      mark,
      erlang(`${mark} node().`),
    ]),
  ])('%s', (_, page) => {
    expect(examplesIn(page)).toEqual(['2 skipped']);
    expect(examplesIn(page, true)).toEqual(['2 runs']);
    expect(read(page).problems).toEqual([]);
  });

  test('runs with the marker run, which under console still means sh', () => {
    expect(examplesIn(fence('text run', '1> a.') + fence('erlang run', 'a@b> a.'))).toEqual(['2 runs', '6 runs']);
    expect(read(fence('console run', '$ echo "1> a."', '1> a.')).blocks[0]?.parts).toMatchObject([{ kind: 'command' }]);
  });

  test('does not count a redirection beside it', () => {
    expect(examplesIn(fence('console', '1> a.', '$ make \\', '2> make.log'))).toEqual(['2 skipped']);
  });

  test('runs no command but erl', () => {
    expect(examplesIn(fence('console', '$ erl -noshell -s init stop; rm a', 'gone'), true)).toEqual(['2 skipped']);
    expect(examplesIn(fence('console', '$ ls', 'a'), true)).toEqual([]);
  });

  test('counts an erl line among other commands, and never runs it', () => {
    const page = fence('sh', '$ erlc tide.erl', '$ erl -noshell -s tide', 'low');
    expect(examplesIn(page, true)).toEqual(['3 skipped']);
  });

  test.each([
    fence('console', '$ erl -noshell -s tide | sort', 'high'),
    fence('console', '$ cd ebin && TIDE=low erl -noshell -s tide', 'low'),
    fence('text', '% erl -noshell -s tide', 'low'),
    fence('', 'ann@dock:~$ erl -noshell -s tide', 'low'),
    fence('powershell', '$ erl -noshell -s tide 2>&1', 'low'),
  ])('counts an erl line that needs sh, and never runs it: %j', (page) => {
    expect(examplesIn(page, true)).toEqual(['2 skipped']);
  });

  test('takes the echo $? after an erl line', () => {
    const page = fence('sh', '$ erl -noshell -s tide', '$ echo $?', '3');
    expect(examplesIn(page)).toEqual(['2 skipped', '3 skipped']);
    expect(examplesIn(page, true)).toEqual(['2 runs', '3 runs']);
  });

  test.each(['(a@b)2>', '(a@b) 2>', '(a@b)>', 'a@b 2>', 'a@b>'])('has the text under an empty %s', (mark) => {
    expect(read(fence('', mark, 'toot')).blocks[0]?.parts).toMatchObject([{ node: 'a@b', expected: ['toot'] }]);
  });

  test('starts nothing and warns of nothing while it is skipped', async () => {
    const result = await checkPage(fence('console', '$ make', '$ erl -no such flags +X', 'Hello', '1> a.', 'b'));
    expect(result.examples).toMatchObject([{ status: 'skipped', reason: expect.stringContaining('runAll') }]);
    expect(result.problems).toEqual([]);
  });
});

test.each([
  ['<pre>\n1&gt; a.\na\n\n&gt; b().\n</pre>', [2, 5]],
  ['<pre><code class="erlang">1> a.\na</code></pre>', [1]],
  ['{% highlight erlang %}\n> max(1, 2).\n2\n{% endhighlight %}', [2]],
  ['!!! note\n    ```erlang\n    1> a.\n    a\n    ```', [3]],
  ['!!! note\n\n    Text.\n\n    ```erlang\n    1> a.\n    a\n    ```', [6]],
  ['````{note}\n```erlang\n1> a.\n```\n````', [3]],
  ['Try:\n    1> a.\n    a\n    2> b.', [2, 4]],
  ['- > 1> a.\n  > a', [1]],
])('counts the prompts that Markdown does not see in %j', (page, lines) => {
  expect(examplesIn(page, true)).toEqual(lines.map((line) => `${line} skipped`));
});

test.each([
  ...['erl>', 'N>', 'my_app(1)>', '[1]>', '>>', '1&gt;', '1＞'].map((mark) =>
    erlang(`${mark} max(1, 2).`, '2', `${mark} a.`, 'a'),
  ),
  erlang('>max(1, 2).', '2', '>min(1, 2).'),
  fence('text', 'erl> max(1, 2).', '2', 'erl> a.'),
  fence('erlang declaration', '1> max(1, 2).', '2', '2> a.'),
])('counts the prompts that cannot run as they stand in %j', (page) => {
  expect(examplesIn(page, true)).toEqual(['2 skipped', '4 skipped']);
});

test('counts a custom prompt below a banner', () => {
  expect(examplesIn(erlang('Eshell V15.2', 'erl> max(1, 2).', '2'))).toEqual(['3 skipped']);
});

test('takes a comparison that looks like a custom prompt for an expression', () => {
  expect(examplesIn(erlang('N> 0. %=> true') + fence('erlang run', 'N> 0.'))).toEqual(['2 runs', '6 runs']);
});

test.each([
  fence('prolog', 'swipl> member(X, [1]).'),
  erlang('N> 0 andalso N < 9'),
  erlang('X> 1 andalso Y.', '% Both must hold.'),
  '> A quotation.\n\n> length(L).\n\nType `1> a.` there, or 2> b.',
  '2> errors.txt sends the errors to a file.',
  fence('', '> Yes.', "> It's a quotation (of sorts)."),
  fence('', 'make \\', '  2> errors.txt'),
  fence('sh', 'make \\', '2>/dev/null', 'echo Done.'),
  fence('console', '$ cat > m.erl <<END', '> -module(m).', '> END'),
  fence('sql', '1> SELECT count(*) FROM t', '2> GO'),
  fence('text', '1>Build succeeded.'),
  fence('diff', '< f(1).', '> f(2).'),
  fence('markdown', '1> a.'),
  `\`\`\`\`\n${erlang('1> a.', 'a')}\`\`\`\``,
  `~~~text\n${erlang('1> a.', 'a')}~~~`,
])('finds no prompt in %j', (page) => expect(examplesIn(page, true)).toEqual([]));

test('takes %=> at a prompt for its answer', async () => {
  const result = await checkPage(
    erlang('1> 1 + 1.', '%=> 2', '2> 1 + 1.', '%% => 3', '3> 1 + 1. %=> 3', '4> [a, b].', '%=> [a,', '%    b]'),
    erlang('1> io:format("a~n").', 'a', '%=> ok', '2> io:format("a~n").', 'a', '%=> no', '3> a.', 'a', '%=> a'),
    erlang('1> a.', 'a', '%=> b', '2> a. % => gives an atom', '3> "%=> b".'),
  );
  expect(statusesOf(result)).toBe('passed failed failed passed passed failed passed failed unchecked unchecked');
});

test('takes runAll and markers from the settings', async () => {
  const page = fence('text', '1> a.', 'a');
  const book = makeBook({
    'erlbook.json': {
      runAll: true,
      markers: { 'old/**': 'ignore', 'old/b*.md': 'hidden', 'm.erl': 'otp=1' },
      modules: ['m.erl'],
    },
    'a.md': page,
    'old/b.md': page,
    'old/c.md': `---\nignore: false\n---\n\n${page}`,
    'm.erl': "%% @doc Text.\n%% ```\n%% 1> a.\n%% b\n%% '''\n-module(m).\n",
  });
  const report = await check([book.root], { cache: false });
  expect(statusesOf(report)).toBe('passed skipped passed skipped');
  expect(report.problems).toMatchObject([
    { file: book.path('erlbook.json'), message: expect.stringContaining('hidden is no marker for a whole page') },
  ]);
});

test('notices a glob of the markers that matches no page, unless only a part of the book is checked', async () => {
  const settings = '{"markers": {\n"guides/*.md": "ignore",\n"./b.md": "ignore",\n"gides/*.md": "ignore"\n}}';
  const book = makeBook({ 'erlbook.json': settings, 'guides/a.md': '# A', 'b.md': '# B' });
  const notices = [{ line: 4, message: expect.stringContaining('"gides/*.md" in "markers" matches no page') }];
  expect(await check([book.root], { strict: true })).toMatchObject({ ok: true, notices });
  expect(await build(book.root, { check: false })).toMatchObject({ notices });
  expect((await check([book.path('b.md')])).notices).toEqual([]);
});
