import { containerNames } from './nodes.ts';

interface ForeignSyntax {
  /** It must match no Erlang, such as `{{a,b},c}`, `{{<<"a">>,1},2}` or `[[X]]`. */
  pattern: RegExp;
  what: string;
  remedy: string;
  /** It is looked for in code blocks, and not in text. */
  isInCode?: true;
}

/** A pattern for a mark that starts a line. The mark comes first, as searching for that is fast. */
const startingLine = (mark: string, rest = ''): RegExp => new RegExp(`${mark}(?<=^[ \\t>]*${mark})${rest}`, 'gm');

const writeOut = 'Write out what it stands for, or put it in backticks.';
const include = 'Write {{#include FILE}}.';
const container = 'Put the text between "::: note" and ":::".';
const formula = 'Write a formula between $$ and $$, with no blank line in it, or in a math fence.';

export const foreignSyntaxes: ForeignSyntax[] = [
  { pattern: /\{\{ *#[a-z_]+(?: [^{}\n]*)?\}\}/g, what: 'a directive of mdBook', remedy: writeOut },
  {
    pattern: /\{\{ *#(?:rustdoc_include|playground) [^{}\n]+\}\}/g,
    what: 'a directive of mdBook',
    remedy: include,
    isInCode: true,
  },
  { pattern: /\{\{(?:< *\/?[a-z].*?>|% *\/?[a-z].*?%)\}\}/gi, what: 'a shortcode of Hugo', remedy: writeOut },
  { pattern: /\{%-? *[a-z].*?%\}/g, what: 'a tag of Liquid or Jinja', remedy: writeOut },
  {
    pattern: /\{\{(?: +[$.]?[a-z][\w.]*(?: *\|[^{}\n]+)? +|[a-z]\w*(?:\.[a-z]\w*)+)\}\}/gi,
    what: "a template's variable",
    remedy: writeOut,
  },
  {
    pattern: /\{@(?:link|docRoot|module|version|type|section)\b[^{}\n]*\}/g,
    what: 'a macro of EDoc',
    remedy: writeOut,
  },
  {
    pattern: startingLine(':::', ':* *[\\w{].*'),
    what: 'a container',
    remedy: `Use one of ${containerNames.join(', ')}, and after HTML leave a blank line.`,
  },
  { pattern: startingLine('(?:!!!|\\?\\?\\?)', '\\+? +[a-z].*'), what: 'an admonition of MkDocs', remedy: container },
  { pattern: startingLine('\\[!', '[A-Za-z]+\\](?![([]).*'), what: 'an alert of another kind', remedy: container },
  { pattern: startingLine('\\.\\. ', '[a-z-]+::.*'), what: 'a directive of reStructuredText', remedy: writeOut },
  {
    pattern: startingLine('```', '`*(?:admonish|\\{(?:note|tip|warning|important|admonition|include|toctree)\\}).*'),
    what: 'a directive of MyST or of mdbook-admonish',
    remedy: container,
    isInCode: true,
  },
  { pattern: /\{(?:ref|doc|term|math|download)\}(?=`)/g, what: 'a role of MyST', remedy: writeOut },
  {
    pattern: startingLine('=== "', '.*'),
    what: 'a tab of MkDocs',
    remedy: 'Put ### headings between <!-- tabs-open --> and <!-- tabs-close -->.',
  },
  {
    pattern: startingLine('(?:--8<--|<<< [@.]|include::|<!-- ?@include:)', '.*'),
    what: "another tool's include",
    remedy: include,
  },
  {
    pattern: startingLine('(?:\\[\\[toc\\]\\]|\\[\\[_TOC_\\]\\]|\\[TOC\\]|\\{:toc\\})', ' *$'),
    what: 'a table of contents',
    remedy: 'Remove it, as each page has an outline.',
  },
  { pattern: startingLine('import ', `.+ from ['"].+`), what: 'an import of MDX', remedy: 'Remove it.' },
  { pattern: /<(?:Tabs|Badge|Callout|Admonition|Aside)(?: [^<>\n]*)?>/g, what: 'a component of MDX', remedy: writeOut },
  {
    pattern: /\{#(?<=(?:^|[\])])\{#)[a-z][\w-]*(?: +\.[\w-]+)*\}/gim,
    what: 'an id outside a heading',
    remedy: 'Write [](){: #id } for an anchor.',
  },
  {
    pattern: /\$\$(?:(?<=^[ \t>]*\$\$) *$|[^$`\n]*\\[a-z]{3,})/gm,
    what: 'a formula in HTML, or half of one',
    remedy: formula,
  },
  {
    pattern: /\\\\[([] .*?\\\\[)\]]|\\\\\(.+?\\\\\)|\$(?=[^$`\n]*(?:\\[a-z]{3}|\w\^))[^ $`\n][^$`\n]*(?<! )\$(?!\w)/g,
    what: "another tool's formula",
    remedy: formula,
  },
];
