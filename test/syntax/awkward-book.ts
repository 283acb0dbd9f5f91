import { erlang, fence, makeBook } from '../support/books.ts';

const png = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);

const svg = `<?xml version="1.0"?>
<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "http://www.w3.org/Graphics/SVG/1.1/DTD/svg11.dtd">
<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9" height="9"/></svg>`;

const formulas = [
  String.raw`\sum_{i=1}^n i^2 = \frac{n(n+1)}{2} \\ \sqrt[3]{x} \quad \text{if } \hat x' \in \mathbb{R}`,
  String.raw`\begin{align} a &= \begin{pmatrix} 1 & 2 \end{pmatrix} \\ b &= \begin{cases} 0 & x \end{cases} \end{align}`,
  String.raw`\boxed{\overline{x}} \cancel{y} \color{red} \underbrace{a\!b}_{c} \binom{n}{k} \xrightarrow{f} \log n \tag{1}`,
];

const oldHtml = `<center><font color="red">Old</font> <tt>tags</tt> <a name="old/1"></a></center>

<p align="center"><img src="a%20b.jpg" width="50%" border="0"></p>

<a href="https://example.org/a b|c"><div>Boxed</div></a><li>Stray</li><ul><ul><li>Deep</li></ul></ul>

<script>let a = 1;</script><iframe src="https://example.org/film"></iframe>

<svg width="9" height="9"><defs><linearGradient id="g"/></defs><rect width="9" height="9" fill="url(#g)"/></svg>`;

/** A book with all that is hard to put into one file. Two of its pages have the same ids. */
export const awkwardBook = () =>
  makeBook({
    'erlbook.json': { title: 'Tea & <Cake>', lang: 'en-GB' },
    'content/SUMMARY.md':
      '[Start](index.md)\n\n# Part\n\n- [Second](<sub/é b.md>)\n  - [Draft]()\n- [Away](https://example.org)\n- [Last](a.md)\n',
    'content/index.md': `# Start\n\n## Use\n\nSee [there](<sub/é b.md#use>), [here](#use), [old](<sub/é b.md#old/1>), [top](#top) and [data](data.txt).[^1]\n\n${erlang('1> 1 /max/ 2.', '2')}| a |\n| -: |\n| b |\n\n- [x] done\n\n[^1]: First note.\n`,
    'content/sub/é b.md': `# Second\n\n## Use\n\n![Dot](<a b.jpg>) ![Box](../box.svg) ![Badge](https://example.org/b.png) [home](../index.md)[^1]\n\n${oldHtml}\n\n[^1]: Second note.\n`,
    'content/a.md': `# Last $$x^2$$\n\n## 1. 日本\n\n::: details\nFolded.\n:::\n\n${formulas.map((tex) => fence('math', tex)).join('')}${fence('mermaid', 'graph LR', 'a --> b')}${fence('json', '{"a": 1}')}${fence('text', '\u001b[0m]]>')}`,
    'content/sub/a b.jpg': png,
    'content/box.svg': svg,
    'content/data.txt': 'data',
  });
