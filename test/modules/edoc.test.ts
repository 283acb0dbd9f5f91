import { expect, test } from 'vitest';
import { anchorsOf, Library, lines } from './library.ts';

/** The Markdown of a module's description. */
async function converted(...comment: string[]) {
  const library = new Library({ 'src/m.erl': lines(...comment.map((line) => `%% ${line}`), '-module(m).') });
  const { page, problems } = await library.read();
  return { markdown: page.text.split('\n').slice(2, -1), problems, library, page };
}

test('a page has the description, the summary, then types, callbacks and functions', async () => {
  const { page, problems } = await new Library({
    'src/stack.erl': lines(
      '%% @doc Stacks, e.g. of plates. They are lists.',
      '-module(stack).',
      "-export([push/2, '+'/2]).",
      '-export_type([t/1]).',
      '-optional_callbacks([full/0]).',
      '-opaque t(Item) :: [Item].',
      '%% A stack.',
      '-callback full() -> boolean().',
      '%% @doc Adds an item. It goes on top.',
      '%% @since 1.2',
      '%% @deprecated Use a list.',
      "%% @equiv '+'(Item, Stack)",
      '-spec push(Item, t(Item)) -> t(Item);',
      '          (none, none) -> none.',
      'push(Item, Stack) -> [Item | Stack].',
      "'+'(_Left, {}) -> ok.",
    ),
  }).read();

  expect(problems).toEqual([]);
  expect(page.route).toBe('stack.html');
  expect(page.module?.summary).toBe('Stacks, e.g. of plates.');
  expect(page.text.trim().split('\n\n')).toEqual([
    '# stack',
    'Stacks, e.g. of plates. They are lists.',
    '## Summary',
    '**Types**',
    '- [`t(Item)`](#t:t/1) – A stack.',
    '**Callbacks**',
    '- [`full()`](#c:full/0)',
    '**Functions**',
    "- [`'+'(Left, Arg2)`](#%2B/2)\n- [`push(Item, Stack)`](#push/2) – *Deprecated.* Adds an item.",
    '## Types',
    '### `t(Item)` {: #t:t/1 .entry}',
    '```erlang declaration\n-opaque t(Item).\n```',
    'A stack.',
    '## Callbacks',
    '### `full()` {: #c:full/0 .entry}',
    '```erlang declaration\n-callback full() -> boolean().\n```',
    'This callback is optional.',
    '## Functions',
    "### `'+'(Left, Arg2)` {: #+/2 .entry}",
    '### `push(Item, Stack)` {: #push/2 .entry}',
    '```erlang declaration\n-spec push(Item, t(Item)) -> t(Item);\n          (none, none) -> none.\n```',
    'Since 1.2.',
    '> #### Deprecated {: .warning}\n>\n> Use a list.',
    "Equivalent to [`'+'(Item, Stack)`](`'+'/2`).",
    'Adds an item. It goes on top.',
  ]);
});

test('XHTML becomes Markdown, and each line keeps its place', async () => {
  const { markdown, library, page } = await converted(
    '@doc Intro.',
    '== Lists ==',
    '<ol><li>one</li>',
    '<li>two<ul><li>inner</li></ul></li></ol>',
    '<dl><dt>term</dt>',
    '<dd>meaning</dd></dl>',
    '<table><tr><th>a</th></tr><tr><td>b|c</td></tr></table>',
    '<pre>make all</pre>',
    '@end',
    'Not shown.',
  );
  expect(markdown.join('\n').split('\n\n')).toEqual([
    'Intro.',
    '## Lists<a id="Lists"></a>',
    '1. one',
    '2. two',
    '   - inner',
    '- **term**',
    '  meaning',
    '| a |\n| - |\n| b\\|c |',
    '```text\nmake all\n```',
  ]);
  expect(['inner', 'meaning', 'make all'].map((text) => library.originOf(page, text))).toEqual([
    'src/m.erl:4',
    'src/m.erl:6',
    'src/m.erl:8',
  ]);
});

test('a quote that is never closed is a warning', async () => {
  const { markdown, problems } = await converted('@doc Text.', '```', 'f() -> ok.');
  expect(markdown).toEqual(['Text.', '', '```erlang', 'f() -> ok.', '```']);
  expect(problems).toEqual([expect.stringContaining('src/m.erl:2 warning: this ``` quote is never closed')]);
});

test('the page shows what is exported and not hidden, and the types that it leads to', async () => {
  const { page, problems } = await new Library({
    'src/m.erl': lines(
      '-module(m).',
      '-export([shown/1, private/0, hidden/0]).',
      '-record(r, {field :: in_record()}).',
      '-type in_record() :: atom().',
      '-type used() :: #r{}.',
      '-type unused() :: atom().',
      '-spec shown(used()) -> ok.',
      'shown(_) -> local().',
      '%% @private',
      '-spec private() -> unused().',
      'private() -> ok.',
      '%% @hidden',
      'hidden() -> ok.',
      '%% @doc ```',
      '%% 1> 1.',
      "%% '''",
      'local() -> ok.',
    ),
  }).read();
  expect(anchorsOf(page)).toEqual(['t:in_record/0', 't:used/0', 'shown/1']);
  expect(problems).toEqual([expect.stringContaining('src/m.erl:15 warning: this example is not checked')]);
});

test('a comment goes to the definition that the preprocessor keeps', async () => {
  const { page } = await new Library({
    'src/m.erl': lines(
      '-module(m).',
      '-export([f/0, g/0]).',
      '-export_type([t/0]).',
      '%% @doc Above the type.',
      '-type t() :: atom().',
      '-ifdef(NEVER).',
      '%% @doc Left out.',
      'f() -> 1.',
      '-else.',
      '%% @doc Kept.',
      'f() -> 2.',
      '-endif.',
      '%% @doc For both.',
      '-ifdef(NEVER).',
      'g() -> 1.',
      '-else.',
      'g() -> 2.',
      '-endif.',
    ),
  }).read();
  expect(page.text.match(/(?<= – ).*/g)).toEqual(['Above the type.', 'Kept.', 'For both.']);
});
