import { expect, test } from 'vitest';
import { tagsIn } from '../../src/modules/edoc/comments.ts';
import { markupToMarkdown } from '../../src/modules/edoc/markup.ts';
import { oldSpec, oldType } from '../../src/modules/edoc/old-types.ts';
import { openScope } from '../../src/modules/edoc/scope.ts';
import { readTags } from '../../src/modules/edoc/tags.ts';

const macros = { version: '2.3', boat: 'a <b>{@?}</b> {@kind}', kind: 'skiff', loop: 'round {@loop}' };
const newScope = () => openScope({ macros, folders: [], overviewRoute: 'overview-summary.html' }, 'oar');
const linesOf = (text: string) => text.split('\n').map((each, index) => ({ file: 'f', line: index + 1, text: each }));
const textOf = (lines: { text: string }[]): string => lines.map(({ text }) => text).join('\n');
const converted = (text: string) => markupToMarkdown(linesOf(text), newScope());

test.each([
  ['a *b* [c] &lt;d&gt; a@@b ~p {: x} &copy=1', 'a \\*b\\* \\[c] \\<d> a@b \\~p \\{: x} \\&copy=1'],
  ["`x<y' ``'a' b'' <Pid> <<1>>", "`x<y` `'a' b` \\<Pid> <<1>>"],
  ['one\n\ntwo<br/>three<p/>four', 'one\n\ntwo<br>three\n\nfour'],
  ['<b>open\n\nstill</b> x<sup>2</sup>', 'open\n\nstill\n\nx<sup>2</sup>'],
  ['<a name="here"/>text', '<a id="here"></a>text'],
  ['<code><a href="x.html">x</a></code>', '[`x`](x.html)'],
  ['<ul>above<li>one</li><p>between</p><li>two</ul>', 'above\n\n- one\n\n  between\n\n- two'],
  ['<dl>loose<dt>term<dd>meaning</dl>', 'loose\n\n- **term**\n\n  meaning'],
  ['<ol start="3"><li>c</li></ol>', '3. c'],
  [
    '<table><caption>Sides</caption><tr><td>a</td></tr><tr><td>b|c</td></tr></table>',
    'Sides\n\n| a |\n| - |\n| b\\|c |',
  ],
  [
    '<table><tr><td colspan="2"><ul><li>a</li><li>b</li></ul></td></tr></table>',
    '<table>\n\n<tr>\n\n<td colspan="2">\n\n- a\n- b\n\n</td>\n\n</tr>\n\n</table>',
  ],
  ['<tt>before<pre>f() -> ok.</pre></tt>', 'before\n\n```erlang\nf() -> ok.\n```'],
  ['== Two Words ==\n== Two Words ==', '### Two Words<a id="Two_Words"></a>\n\n### Two Words'],
  ['{@module} {@version} is {@boat small}, @{@@boat@}', 'oar 2.3 is a **small** skiff, {@boat}'],
  ['{@type {a, [{b}]}} {@type {a, b@}}', '`{a, [{b}]}` `{a, b}`'],
  ['{@link //stdlib/lists. the {@kind}}', '[the skiff](edoc://stdlib/lists)'],
  ['<a href="b.html#type-tree">t</a> <a href="b.html#f-1">f</a>', '[t](edoc:b:tree\\(\\)) [f](b.html#f/1)'],
])('%j', (edoc, markdown) => {
  expect(textOf(converted(edoc))).toBe(markdown);
});

test('each line keeps its place, after anything that takes several', () => {
  const edoc = [
    'Text `over',
    "two' L2 {@boat over",
    'two} <a',
    'href="x">y</a><!-- a',
    'remark -->',
    'L6',
    '<ul><li>',
    'L8<pre>',
    '',
    '  L10',
    '  L11</pre></li></ul>',
    '<table><tr><td>L12</td></tr>',
    '<tr><td>L13</td></tr></table>',
    '```L14',
    "   L15'''",
  ];
  const marked = converted(edoc.join('\n')).filter(({ text }) => /^\W*L\d/.test(text));
  expect(marked.map(({ line }) => line)).toEqual([6, 8, 10, 11, 12, 13, 14, 15]);
});

test('so does each line of plain text', () => {
  expect(converted("one\n`two'\n- three").map(({ line, text }) => `${line} ${text}`)).toEqual([
    '1 one',
    '2 `two`',
    '3 \\- three',
  ]);
});

test('a macro that is not defined, or uses itself, stays and gets a notice', () => {
  const scope = newScope();
  expect(textOf(markupToMarkdown(linesOf('{@loop}\n{@nothing x}'), scope))).toBe('round {@loop}\n{@nothing x}');
  expect(scope.problems.map(({ line, severity }) => `${line} ${severity}`)).toEqual(['1 notice', '2 notice']);
});

test('tags that are nested without end lose no text', () => {
  expect(textOf(converted(`${'<ul><li><b>'.repeat(3000)}deep`))).toContain('deep');
});

test('references, credits and an old spec are shown', () => {
  const comment =
    '@spec (Side::atom(), [a, b]) -> ok\n   Side = port\n        | starboard\n@see a\n@see b:f/1\n@author Crew\n\nA licence.';
  const { lines, credits = [], spec = '' } = readTags(tagsIn(linesOf(comment)), newScope());
  expect(textOf(lines)).toBe('**See also:** [`a`](edoc:a),\n[`b:f/1`](edoc:b:f/1)');
  expect(textOf(credits)).toBe('**Authors:** Crew');
  expect(oldSpec(spec, 'row')).toEqual({
    declaration: 'row(Side::atom(), [a, b]) -> ok\n    Side = port\n         | starboard',
    parameters: ['Side', ''],
  });
});

test('a @type ends at its full stop', () => {
  const type = oldType({ name: 'type', lines: linesOf('pair(A, B) = {A, [B, ...], 1..3}. Two\nthings.') }, newScope());
  expect(type).toMatchObject({ signature: 'pair(A, B)', declaration: 'pair(A, B) = {A, [B, ...], 1..3}' });
  expect(textOf(type?.documentation.lines ?? [])).toBe('Two\nthings.');
});

test('text under an unknown tag gets a notice', () => {
  const scope = newScope();
  readTags(tagsIn(linesOf('@doc Text.\n@format\n@note Lost.\n@end\nA licence.')), scope);
  expect(scope.problems).toMatchObject([{ line: 3, severity: 'notice', message: expect.stringContaining('@note') }]);
});
