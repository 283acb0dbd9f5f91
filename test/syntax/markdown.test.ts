import remarkDirective from 'remark-directive';
import { unified } from 'unified';
import { beforeAll, describe, expect, test } from 'vitest';
import { parseWithRemark } from '../../src/gfm.ts';
import { colons } from '../../src/markdown/masks/colons.ts';
import { dollars } from '../../src/markdown/masks/dollars.ts';
import { withSyntax } from '../../src/markdown/masks/masked-syntax.ts';
import { parsePage, remarkParser } from '../../src/markdown/parse.ts';
import { erlang, fence, makeBook } from '../support/books.ts';

/** A tree in brief, such as `tip(paragraph(), paragraph(a))`. */
function outline(node) {
  if (node.type === 'formula') return `${node.isDisplay ? 'display' : 'formula'}<${node.value}>`;
  if (!node.children) return node.type === 'text' ? node.value : `${node.type}<${node.value}>`;
  const name = node.data?.container?.name ?? { paragraph: 'p', root: '' }[node.type] ?? node.type;
  return `${name}(${node.children.map(outline).join(', ')})`;
}

const parse = (text, ...plugins) => outline(unified().use(remarkParser).use(plugins).parse(text)).slice(1, -1);
const withRemark = withSyntax(withSyntax(parseWithRemark, dollars), colons(false));

test.each([
  ['::: tip\na\n:::\nb', 'tip(p(), p(a)), p(b)'],
  ['é😀\n:::note[A *b*]{#c}\na\n:::', 'p(é😀), note(p(A , emphasis(b)), p(a))'],
  ['::: details The `a` $$b$$ {open}\nc\n:::', 'details(p(The , inlineCode<a>,  , formula<b>), p(c))'],
  [':::: info\n::: danger\na\n:::\nb\n::::', 'info(p(), danger(p(), p(a)), p(b))'],
  ['::: tip\n- a\n:::\nb', 'tip(p(), list(listItem(p(a)))), p(b)'],
  ['::: tip\n- a\n  :::\n\nb', 'tip(p(), list(listItem(p(a)))), p(b)'],
  ['::: tip\n|a|\n|-|\n:::', 'tip(p(), table(tableRow(tableCell(a))))'],
  ['- ::: tip\n  a\n  :::\n- b', 'list(listItem(tip(p(), p(a))), listItem(p(b)))'],
  ['> ::: tip\n> a\n\nb', 'blockquote(tip(p(), p(a))), p(b)'],
  ['::: tip\n```\n:::\n::: tip\n```\n:::', 'tip(p(), code<:::\n::: tip>)'],
  ['::: tip\n::: other\na\n:::\n:::', 'tip(p(), p(::: other\na\n:::))'],
  ['a ::: tip\n\n:::', 'p(a ::: tip), p(:::)'],
  ['$$\na \\\\ b\n- c\n=\n$$', 'p(display<a \\\\ b\n- c\n=>)'],
  ['> $$\n> a\n> > b\n> $$', 'blockquote(p(display<a\n> b>))'],
  ['So $$\na\n$$ holds', 'p(So , display<a>,  holds)'],
  ['$$a*b*c$$ and $$ x_1 + x_2 $$.', 'p(formula<a*b*c>,  and , formula<x_1 + x_2>, .)'],
  ['|a|\n|-|\n|$$|x|$$|', 'table(tableRow(tableCell(a)), tableRow(tableCell(formula<|x|>)))'],
  ['So $$ cost = n $$.', 'p(So , formula<cost = n>, .)'],
  ['Write $$ for $$n^2$$.', 'p(Write $$ for , formula<n^2>, .)'],
  ['`$$a$$` ``b $$c$$ d``', 'p(inlineCode<$$a$$>,  , inlineCode<b $$c$$ d>)'],
  ['$$\n```\n$$a$$\n```\n$$', 'p($$), code<$$a$$>, p($$)'],
  ['- $$ is 36\n- so is $$', 'list(listItem(p($$ is 36)), listItem(p(so is $$)))'],
])('both parsers read %j', (text, expected) => {
  expect(parse(text)).toBe(expected);
  expect(outline(withRemark(text))).toBe(`(${expected})`);
});

const erlangInText = [
  '$a and $b cost $5',
  '$HOME\\bin;$PATH has [toc] and {#state}',
  '[$$, $a, $$] and [$$,$$]',
  "'$$' is not '$_', but '$$'",
  'Write $$ or $$ for a dollar',
  '$$ is the dollar sign, so $$ =:= 36',
  '{{a,b},c} {{a}} {{A, B}} [[X]] {#state{}, ok} {#r.f} #{a => #{}} {{#r{}}}',
];

test.each(erlangInText)('%s stays text', (text) => expect(parse(text)).toBe(`p(${text})`));

test('remark-directive keeps its own containers', () => {
  expect(parse(':::tip\na\n:::\n\n::: note\nb\n:::', remarkDirective)).toBe(
    'containerDirective(p(a)), note(p(), p(b))',
  );
});

test('containers that are nested absurdly are refused', () => {
  const { problems } = parsePage({ file: 'a.md', route: 'a.html', text: '::: tip\n'.repeat(20_000) });
  expect(problems).toMatchObject([{ message: expect.stringMatching('nested') }]);
});

describe('in a book', () => {
  const foreign = [
    ...['{{#playground a.rs}}', '{{< figure src="a.png" >}}', '{{% note %}}', '{% include a_b.html %}'],
    ...['Version {{ site.version }}.', '::: v-pre', '!!! note "A"', '> [!BUG] A', '.. note:: a', '=== "A"'],
    ...['--8<-- "a.md"', '<<< @/a.erl', '<!--@include: a.md-->', '[[toc]]', "import A from 'a';", '[a]{#b}', '$$'],
    ...['\\\\( a \\\\)', 'So $\\alpha$.', '<Badge text="a" />', '{@link lists}', '<p>$$\\alpha$$</p>'],
    ...['/// note | A', '[a](index.md){ .button }', '{!a.md!}', '*[A]: b', ': b', '==ab==', '++ctrl+c++'],
    ...[':tada:', '{/* a */}', '$`a`$', '\\[ a^2 \\]', '::: tip'],
  ];
  const quiet = [...erlangInText, '{{<<"a">>,1},{<0.1.0>,2}}', '`{% a %}` \\{{#title A}}', '<!-- {% a %} -->'];
  quiet.push('A==b==c, X == Y == Z, A++b+c++D, m:f:g, a :: b, \\[ H | T \\], f(){a=>1} and [a]{b, c}');
  const book = makeBook({
    'erlbook.json': { lang: 'de' },
    'content/index.md': [
      '---\nman: 7\n---\n# Tea\n\n[New](#brew), [old](#brewing-brew), [box](#box).\n\n## Brewing {#brew}\n',
      '## Pouring { #pour .wide }\n\n## The {#state.name}\n',
      `::: warning\n${erlang('1> 1 + 1.', '2')}:::\n\n:::details[More]{#box}\nHidden.\n:::\n`,
      `${fence('math', '\\gdef\\t{\\tau} \\frac{a}{b}')}Then $$\\t_1$$.\n\n${fence('mermaid', 'graph LR', 'a --> b')}`,
    ].join('\n'),
    'content/broken.md': `$$\\nonsense{a}$$\n\n${fence('mermaid', 'graph LR', 'a --> [')}${fence('mermaid', 'grph')}`,
    'content/lines.md': '$$\na \\\\ b\n$$\n',
    'content/foreign.md': foreign.join('\n\n'),
    'content/quiet.md': `${quiet.join('\n\n')}\n\n${fence('text', ...foreign.slice(1))}`,
  });
  let report = { notices: [] };
  const noticesOn = (name) => report.notices.filter(({ file }) => file === `content/${name}.md`);

  beforeAll(async () => {
    report = await book.build({ strict: true, formats: ['html', 'man', 'markdown'] });
  });

  test('examples in containers are checked, and nothing fails a strict build', () => {
    expect(report).toMatchObject({ status: 0, problems: [], summary: { passed: 1 } });
  });

  test('ids, containers and formulas become HTML', () => {
    const html = book.read('site/index.html');
    expect(html).toMatch(/<h2 id="brew">Brewing<.*<h2 id="pour" class="wide">Pouring<.*The \{#state.name\}/s);
    expect(html).toMatch(/class="admonition warning".*<strong>Warnung<.*<details id="box".*<summary><strong>More</s);
    expect(html).toMatch(/<math[^>]* display="block".*<mfrac>.*<msub><mi>τ<\/mi>/s);
    expect(book.read('site/lines.html').match(/<mtr/g)).toHaveLength(2);
  });

  test('only the pages that need them load Mermaid and the style of formulas', () => {
    expect(book.read('site/index.html')).toMatch(/formulas\.css.*mermaid\.js/);
    expect(book.read('site/quiet.html')).not.toMatch(/formulas\.css|mermaid\.js/);
  });

  test('man pages and Markdown copies lose none of it', () => {
    expect(book.read('site/index.md')).toContain(
      '> **More**\n>\n> Hidden.\n\n```math\n\\gdef\\t{\\tau} \\frac{a}{b}\n```\n\nThen $$\\t_1$$.\n\n```mermaid\ngraph LR\n',
    );
    expect(book.read('site/man/man7/index.7')).toMatch(/Warnung.*1 \+ 1.*More.*Hidden.*frac\{a\}.*t_1.*graph LR/s);
  });

  test('a broken formula or diagram is reported, and its source is shown', () => {
    expect(noticesOn('broken')).toMatchObject([
      { line: 1, message: expect.stringContaining('\\nonsense') },
      { line: 3, message: expect.stringContaining('Parse error') },
      { line: 8, message: expect.stringContaining('kind is unknown') },
    ]);
    expect(book.read('site/broken.html')).toContain('<code>$$\\nonsense{a}$$</code>');
  });

  test("another tool's syntax is reported at its line, but not Erlang or code", () => {
    expect(noticesOn('foreign').map(({ line }) => foreign[(line - 1) / 2])).toEqual(foreign);
    expect([...noticesOn('quiet'), ...noticesOn('index')]).toEqual([]);
  });
});
