import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { describe, expect, test } from 'vitest';
import { build } from '../../src/index.ts';
import { remarkScopedLabels } from '../../src/markdown/extensions/labels.ts';
import { erlang, fence, makeBook, release } from '../support/books.ts';

async function site(files, options) {
  const book = makeBook(files);
  const report = await build(book.root, { check: false, cache: false, ...options });
  const problems = report.problems.map(
    ({ file, line, severity, message }) => `${file.slice(book.root.length + 1)}:${line} ${severity}: ${message}`,
  );
  return { problems, files: book.tree('site') };
}

const article = async (markdown, options) =>
  /<article>(.*)<\/article>/s.exec((await site({ 'a.md': markdown }, options)).files['a.html'])[1];

describe('Markdown', () => {
  test.each([
    [
      '> #### Careful {: .warning}\n>\n> Text.',
      '<div class="admonition warning" role="note">\n<p class="admonition-title"><strong>Careful</strong>',
    ],
    ['> #### Careful{: .tip }\n> Text.', 'admonition tip'],
    ['> [!CAUTION]\n> Text.', '<strong>Caution</strong></p>\n<p>Text.</p>'],
    ['## Title {: #__own__/1 }', '<h2 id="__own__/1">Title<a'],
    ['## Title ## {: #own }', '<h2 id="own">Title<a'],
    ['[](){: #here }Text', '<p><span id="here"></span>Text</p>'],
    ['**Bold[](){: #here } ** text', '<strong>Bold<span id="here"></span></strong> text'],
    ['1. See [`a`].\n   [`a`]: https://example.org/', '<a href="https://example.org/"><code>a</code></a>'],
    ['A <select> for <Name>.mib<br>\n\n## Next', /A &#x3C;select> for &#x3C;Name>.mib<br>.*id="next"/s],
    ['<h2>Raw one</h2>\n\n[q](a.md?x=1#raw-one)', /id="raw-one".*href="\?x=1#raw-one"/s],
    ['**Bold**{: #here } text', '<strong>Bold</strong><span id="here"></span> text'],
    ['Text\n{: #here }', '<p><span id="here"></span>Text'],
    ['`{: #not }` and {:ok, 1}', '<code>{: #not }</code> and {:ok, 1}'],
    ['## Cafe\u0301 & `lists:map/2`\n\n## Café & `lists:map/2`', /id="café--listsmap2".*id="café--listsmap2-1"/s],
    ['a | b\n-|-\n~~1~~ | www.example.org', /<del>1<\/del>.*href="http:\/\/www.example.org"/s],
    [
      `<details><summary>More</summary>\n\n${erlang('1> a.')}</details>`,
      /<details>.*<figure class="code">.*<\/details>/s,
    ],
    [fence('c', 'int a = 1;'), 'var(--shiki-token-keyword)'],
    [fence('no-such-language', '<a>'), '<span class="line">&#60;a></span>'],
    [fence('erlang title="<i>"', 'a.'), '<figcaption>&#x3C;i></figcaption>'],
    ['`1 /plus/ 2` and `src/erlang/lexer`', /class="infix"[^>]*>\/plus\/.*<code>src\/erlang\/lexer<\/code>/],
  ])('%j', async (markdown, expected) => {
    expect(await article(markdown)).toMatch(expected);
  });

  test('a hidden block is in neither the page nor the search index', async () => {
    expect(JSON.stringify((await site({ 'a.md': fence('erlang hidden', '1> secret.') })).files)).not.toContain(
      'secret',
    );
  });
});

test('each block shows its true state, and one page sums them up', async () => {
  const markdown =
    erlang('1> a.', 'a') + erlang('1> a.') + erlang('f() -> 1.') + fence('erlang ignore', '1> a.') + erlang('f(...)');
  const states = (html) => [...html.matchAll(/class="state \w+">([^<]*)/g)].map(([, text]) => text);
  const { files } = await site({ 'a.md': markdown }, { check: true });
  expect(states(files['a.html'])).toEqual([
    `Verified on OTP ${release}`,
    `Partly checked on OTP ${release}`,
    `Compiled on OTP ${release}`,
    'Not run',
    'Not run',
  ]);
  expect(files['erlbook/verification.html']).toContain(
    'The whole book</th><td>1</td><td>0</td><td>1</td><td>1</td><td>2</td>',
  );
  expect(new Set(states(await article(markdown)))).toEqual(new Set(['Not run']));
});

describe('links', () => {
  test('lead to pages, headings and files from any depth', async () => {
    const { problems, files } = await site({
      'README.md': '[a](x/a.md#here) [b](<y/a.MD>) [c](x/) [d](C%23%20é.md) ![e](x/p.svg) <a href="x/a.md">f</a>',
      'x/a.md': '## Here\n\n[up](../README.md) [root](/y/a.MD)',
      'x/index.md': '',
      'y/a.MD': '',
      'C# e\u0301.md': '',
      'x/p.svg': '<svg/>',
      'unused.txt': '',
    });
    const targets = (html) =>
      [...html.match(/<article>.*<\/article>/s)[0].matchAll(/(?:href|src)="([^"#][^"]*)"/g)].map(
        ([, target]) => target,
      );
    expect(problems).toEqual([]);
    expect(targets(files['index.html'])).toEqual([
      'x/a.html#here',
      'y/a.html',
      'x/index.html',
      'C%23%20%C3%A9.html',
      'x/p.svg',
      'x/a.html',
    ]);
    expect(targets(files['x/a.html'])).toEqual(['../index.html', '../y/a.html']);
    expect([files['x/p.svg'], files['unused.txt']]).toEqual(['<svg/>', undefined]);
  });

  test('in srcset bring their files along', async () => {
    const { problems, files } = await site({
      'a.md': '<picture><source srcset="1.svg 1x, 2.svg 2x"><img alt="" src="1.svg"></picture>',
      '1.svg': '1',
      '2.svg': '2',
    });
    expect([problems, files['2.svg']]).toEqual([[], '2']);
  });

  test('in the summary may name a folder, or a file with brackets', async () => {
    expect(
      (
        await site({
          'SUMMARY.md': '- [A](a (1).md)\n- [B](b/)\n- [C](/c.md)',
          'a (1).md': '',
          'b/README.md': '',
          'c.md': '',
        })
      ).problems,
    ).toEqual([]);
  });

  test('that are dead are errors at their line, and the site is still written', async () => {
    const { problems, files } = await site({
      'a.md': `${erlang('a.', 'b.')}[a](gone.md)\n[b](b.md#mpa)\n![c](gone.png)\n[d](../out.md)\n\n<img src="raw.png">`,
      'b.md': '## Map',
      'SUMMARY.md': '- [A](a.md)\n- [Gone](gone.md)\n- [Draft]()',
    });
    expect(problems.map((problem) => problem.replace(/\. [A-Z].*/, ''))).toEqual([
      'SUMMARY.md:2 error: there is no page gone.md',
      'a.md:6 error: there is no page gone.md',
      'a.md:7 error: no heading #mpa in b.md',
      'a.md:8 error: there is no image or file gone.png',
      'a.md:9 error: ../out.md leads out of the book',
      'a.md:11 error: there is no image or file raw.png',
      'b.md:1 warning: the page is not in the navigation',
    ]);
    expect(files).toHaveProperty(['a.html']);
  });
});

describe('cross-references', () => {
  const otp = 'https://www.erlang.org/doc';
  const withMonoid = async (markdown) => {
    const { problems, files } = await site({ 'erlbook.json': { modules: ['monoid'] }, 'x/a.md': markdown });
    return { problems, html: files['x/a.html'], files };
  };

  test("are ExDoc's", async () => {
    const expected = {
      '`lists:map/2`': `"${otp}/apps/stdlib/lists.html#map/2"><code>lists:map/2<`,
      '`length/1`': `"${otp}/apps/erts/erlang.html#length/1"`,
      '`c:ls/0`': `"${otp}/apps/stdlib/c.html#ls/0"`,
      '`m:code#paths`': `"${otp}/apps/kernel/code.html#paths"><code>code<`,
      '`t:term/0`': `"${otp}/apps/erts/erlang.html#t:term/0"><code>term()<`,
      '[guide](`e:system:funs.md#map`)': `"${otp}/system/funs.html#map">guide<`,
      '`monoid:fold/2`': '"../monoid.html#fold/2"',
      '`t:monoid:t/0`': '"../monoid.html#t:t/0"><code>monoid:t()<',
      '[it](`c:monoid:append/2`)': '"../monoid.html#c:append/2">it<',
      '`\\monoid:gone/1` `monoid` `other:f/1`': '<code>monoid:gone/1</code> <code>monoid</code> <code>other:f/1</code>',
      [erlang('1> monoid:fold_map(a, b, c).')]: '<a class="function" href="../monoid.html#fold_map/3"',
      [erlang('1> a /monoid:fold/ b.')]: '<a class="infix" href="../monoid.html#fold/2"',
    };
    const { problems, html, files } = await withMonoid(Object.keys(expected).join('\n\n'));
    expect(problems).toEqual([]);
    for (const fragment of Object.values(expected)) expect(html).toContain(fragment);
    expect(files['monoid.html']).toContain('<a class="function" href="#t:t/0"');
    const [, listing, line] = /id="fold\/2".*?source-link" href="([^#]*)#(L\d+)/.exec(files['monoid.html']);
    expect(files[listing]).toMatch(new RegExp(`id="${line}">.*fold</span>`));
  });

  test("reach a module's headings by ExDoc's ids", async () => {
    const source =
      '%% @doc Text.\n%%\n%% == Long Title ==\n-module(m).\n-export([f/0]).\n%% @doc Text.\n%%\n%% == Notes ==\nf() -> 1.\n';
    const links = '`m:m#module-long-title` `m:m#long-title` `m:m#f/0-notes`';
    expect((await site({ 'erlbook.json': { modules: ['m.erl'] }, 'm.erl': source, 'a.md': links })).problems).toEqual(
      [],
    );
  });

  test('follow a module that gives way to a chapter of its name', async () => {
    const { problems, files } = await site(
      { 'erlbook.json': { modules: ['infix'] }, 'infix.md': '`infix:expression/1`' },
      { formats: ['html', 'man'] },
    );
    expect(problems.filter((problem) => problem.includes('infix.md'))).toEqual([]);
    expect(files['infix.html']).toContain('href="infix.module.html#expression/1"');
    expect(Object.keys(files)).toEqual(expect.arrayContaining(['infix.module.html', 'man/man3/infix.3erl']));
  });

  test('keep the link labels of two entries apart', () => {
    const tree = unified().use(remarkParse).parse('[a][r]\n\n[r]: one\n\n[b][r]\n\n[r]: two');
    const page = {
      module: {},
      origins: [
        { from: 1, entry: 'first' },
        { from: 5, entry: 'second' },
      ],
    };
    unified()
      .use(remarkScopedLabels)
      .runSync(tree, { data: { erlbook: { page } } });
    expect(tree.children.map((node) => (node.children?.[0] ?? node).identifier)).toEqual(['r', 'r', 'r-2', 'r-2']);
  });

  test("to what the book's own module lacks are problems", async () => {
    const { problems } = await withMonoid('`monoid:fold/9`\n\n[a](`t:monoid:gone/0`)\n\n`m:monoid#gone`');
    expect(problems).toEqual(
      [
        /a.md:1 error: monoid has no function fold\/9/,
        /a.md:3 error: monoid has no type gone\/0/,
        /a.md:5 error: no heading #gone/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });
});

describe('the frame', () => {
  test('has parts, nested chapters, neighbours, an edit link and a sitemap', async () => {
    const { files } = await site({
      'erlbook.json': { url: 'https://example.org/docs', repository: 'https://example.org/a/b/tree/dev', lang: 'de' },
      'content/SUMMARY.md': '# Summary\n\n[One](1.md)\n\n# Part\n\n- [Two](two two.md)\n  - [Three](3.md)\n',
      ...Object.fromEntries(['1', 'two two', '3'].map((name) => [`content/${name}.md`, ''])),
    });
    const page = files['two two.html'];
    expect(page.replace(/<\/?(?:details|summary)[^>]*>/g, '')).toContain(
      '<li><span>Part</span><ul><li><a href="two%20two.html" aria-current="page">Two</a><ul><li><a href="3.html">Three</a></li></ul></li></ul>',
    );
    expect(page).toMatch(
      /<html lang="de">.*rel="prev" href="1.html".*rel="next" href="3.html".*"https:\/\/example.org\/a\/b\/edit\/dev\/content\/two%20two.md"/s,
    );
    expect(files['sitemap.xml']).toContain('<loc>https://example.org/docs/two%20two.html</loc>');
    expect(files['404.html']).toContain('href="/docs/1.html"');
  });

  test('follows the file names without a summary, and lists only the neighbours in a long book', async () => {
    const { files } = await site(Object.fromEntries(Array.from({ length: 150 }, (_, index) => [`${index}.md`, ''])));
    expect(files['9.html']).toContain('rel="next" href="10.html"');
    expect([files['9.html'].includes('149.html'), files['erlbook/contents.html'].includes('149.html')]).toEqual([
      false,
      true,
    ]);
  });

  test('minds a faulty template only if it is filled', async () => {
    const files = {
      'a.md': '',
      'theme/footer.html': '{{#never}}{{> a}}{{> b}}{{/never}}',
      'theme/a.html': '{{#open}}',
    };
    await expect(site(files)).resolves.toBeDefined();
  });

  test('takes single files from a theme folder', async () => {
    const { files } = await site({
      'a.md': '',
      'theme/footer.html': '<p>By {{book}}</p>',
      'theme/colours.css': ':root { --ink: teal }',
      'erlbook.json': { title: 'A & B' },
    });
    expect(files['a.html']).toContain('<p>By A &#38; B</p>');
    expect(files['erlbook/style.css']).toMatch(/^:root \{ --ink: teal \}.*\.sidebar/s);
    await expect(site({ 'a.md': '', 'theme/footer.html': '\n{{#open}}' })).rejects.toMatchObject({
      place: { line: 2 },
    });
  });

  test("gives the book's own 404 page a base, so that it works at any depth", async () => {
    const { files } = await site({
      'erlbook.json': { url: 'https://example.org/docs' },
      'a.md': '',
      '404.md': '# Gone',
    });
    expect(files['404.html']).toMatch(/<base href="\/docs\/404.html">.*>Gone</s);
  });

  test('keeps titles and file names as text', async () => {
    const attack = '"><script>alert(1)</script>';
    const { files } = await site({
      'erlbook.json': { title: attack },
      '"><b onx=1>.md': `---\ntitle: '${attack}'\n---\n## \`${attack}\`\n\n## B\n\n${erlang(`1> '${attack}' /f/ 1.`)}`,
    });
    for (const [name, text] of Object.entries(files))
      if (name.endsWith('.html')) expect(text.replace(/="[^"]*"/g, '')).not.toMatch(/<script>alert|<b onx/);
    expect(files['erlbook/search-index.js']).not.toContain('</script');
  });
});
