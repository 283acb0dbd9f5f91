import { containerNames } from './nodes.ts';

export interface ForeignSyntax {
  /** It must match no Erlang, such as `{{a,b},c}`, `{{<<"a">>,1},2}` or `[[X]]`. */
  pattern: RegExp;
  what: string;
  remedy: string;
  /** It is looked for in code blocks, and not in text. */
  isInCode?: true;
  mayHideExamples?: true;
}

/** A pattern for a mark that starts a line. The mark comes first, as searching for that is fast. */
const startingLine = (mark: string, rest = ''): RegExp => new RegExp(`${mark}(?<=^[ \\t>]*${mark})${rest}`, 'gm');

const writeOut = 'Write out what it stands for, or put it in backticks.';
const include = 'Write {{#include FILE}}.';
const container = 'Put the text between "::: note" and ":::".';
const formula = 'Write a formula between $$ and $$, with no blank line in it, or in a math fence.';

/** Syntax that wraps or includes text, so that `check` would not see the examples there. */
const hiding: ForeignSyntax[] = [
  {
    pattern: /\{\{ *#(?:rustdoc_include|playground) [^{}\n]+\}\}/g,
    what: 'a directive of mdBook',
    remedy: include,
    isInCode: true,
  },
  { pattern: startingLine('(?:!!!|\\?\\?\\?)', '\\+? +[a-z].*'), what: 'an admonition of MkDocs', remedy: container },
  { pattern: startingLine('\\.\\. ', '[a-z-]+::.*'), what: 'a directive of reStructuredText', remedy: writeOut },
  {
    pattern: startingLine(
      '```',
      '`*(?:admonish|\\{(?:note|tip|warning|important|admonition|include|literalinclude|code-block|toctree)\\}).*',
    ),
    what: 'a directive of MyST or of mdbook-admonish',
    remedy: container,
    isInCode: true,
  },
  {
    pattern: startingLine('=== "', '.*'),
    what: 'a tab of MkDocs',
    remedy: 'Put ### headings between <!-- tabs-open --> and <!-- tabs-close -->.',
  },
  {
    pattern: startingLine('(?:--8<--|<<< [@.]|include::|<!-- ?@include:|\\{! ?[\\w./])', '.*'),
    what: "another tool's include",
    remedy: include,
  },
  {
    pattern:
      /\{\{ *#(?:rustdoc_include|playground) [^{}\n]+\}\}|\{%-? *include.*?%\}|\{\{[<%] *(?:include|readfile)\b.*?[>%]\}\}/g,
    what: "another tool's include",
    remedy: include,
  },
  {
    pattern: /--8<--(?<=(?:```|~~~) *\w+.*\n[ \t>]*--8<--) ".*/g,
    what: "another tool's include",
    remedy: include,
    isInCode: true,
  },
  {
    pattern: startingLine('```', '`*mdx-code-block'),
    what: 'a block of MDX',
    remedy: 'Remove its fences.',
    isInCode: true,
  },
];

export const hidingSyntaxes = hiding.map((syntax): ForeignSyntax => ({ ...syntax, mayHideExamples: true }));

export const foreignSyntaxes: ForeignSyntax[] = [
  ...hidingSyntaxes,
  { pattern: /\{\{ *#(?!include )[a-z_]+(?: [^{}\n]*)?\}\}/g, what: 'a directive of mdBook', remedy: writeOut },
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
  { pattern: startingLine('\\[!', '[A-Za-z]+\\](?![([]).*'), what: 'an alert of another kind', remedy: container },
  { pattern: /\{(?:ref|doc|term|math|download)\}(?=`)/g, what: 'a role of MyST', remedy: writeOut },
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
  {
    pattern: /\$(?=`[^`\n]+`\$)|\\[[(] (?=.*(?:\\[a-z]{3}|\w\^)).*? \\[\])]|^\\\[$/gm,
    what: "another tool's formula",
    remedy: formula,
  },
  { pattern: startingLine('/// ', '[a-z]+(?: \\|.*)?$'), what: 'a block of MkDocs', remedy: container },
  {
    pattern: /\{(?<=[\])]\{) *(?:\.[a-z][\w-]*|[a-z-]+=[^ >=}])[^{}\n]*\}/g,
    what: 'a list of attributes',
    remedy: 'Remove it, or write the element in HTML.',
  },
  {
    pattern: startingLine('\\*\\[', '[^\\]\\n]+\\]: .*'),
    what: 'an abbreviation',
    remedy: 'Write <abbr> in its place.',
  },
  { pattern: /^: +\S.*/gm, what: 'a definition list', remedy: 'Write a list, or <dl> in HTML.' },
  {
    pattern: /(?:==(?<!\S==)[a-z][^=\n]*\w==|\+\+(?<!\S\+\+)[a-z]+(?:\+\w+)+\+\+)(?![^\s.,;])/gi,
    what: 'a mark or a key of MkDocs',
    remedy: 'Write <mark> or <kbd> in its place.',
  },
  {
    pattern: /:(?<!\S:)[a-z][a-z_-]+:(?![^\s.,!])/g,
    what: 'the name of an emoji',
    remedy: 'Write the character itself.',
  },
  { pattern: /\{\/\*.*?\*\/\}/g, what: 'a comment of MDX', remedy: 'Write it between <!-- and -->.' },
];
