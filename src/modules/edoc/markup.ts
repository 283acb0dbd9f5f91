// EDoc's own parser keeps no line numbers and gives up at the first slip. Examples need both, so this one is ours.
import { slug } from 'github-slugger';
import { lineFinder } from '../../erlang/forms.ts';
import { warning } from '../../results.ts';
import { decodeEntities, type Element, element, type HtmlNode, isKnownTag, TreeBuilder } from '../html/tree.ts';
import type { Line } from '../model.ts';
import { linkTo, type Scope } from './references.ts';

interface Context {
  tree: TreeBuilder;
  scope: Scope;
  /** The line on which the match starts. */
  at: Line;
}

/** The markup in one part of a match. */
const inside = (text: string, { at, scope }: Context): HtmlNode[] => parseMarkup([{ ...at, text }], scope);

const unescaped = (text: string, { module }: Scope): string =>
  text.replace(/@([@{}])|\{@module\}/g, (_, char) => char ?? module);

function addCode(text: string, { tree, scope, at }: Context): void {
  tree.add({ ...element('code', [{ text: unescaped(text, scope), line: at.line }]), line: at.line });
}

function addVerbatim([, label = '', text = '', end]: string[], { tree, scope, at }: Context): void {
  if (!end) scope.problems.push(warning(at, "this ``` quote is never closed. End it with '''."));
  // Code that starts beside the quote keeps its column.
  const margin = ' '.repeat(at.text.indexOf('```') + 3);
  const code = { text: margin + unescaped(text, scope), line: at.line };
  const attributes = { reserved: String.raw`@[@{}]|\{@|^\s*@|'''`, ...(label && { class: label }) };
  tree.add({ ...element('pre', [code], attributes), line: at.line });
}

function addMacro([whole = '', name, argument = '']: string[], context: Context): void {
  const { tree, scope, at } = context;
  const [reference = '', label = ''] = argument.split(/\.(?:\s+|$)(.*)/s);
  if (name === 'link') tree.add(linkTo(reference, label ? inside(label, context) : [], scope));
  else if (name === 'type') addCode(argument, context);
  else if (name === 'section') tree.add(element('a', [{ text: argument }], { href: `#${slug(argument.trim())}` }));
  else tree.add({ text: name === 'module' ? scope.module : name === 'docRoot' ? '.' : whole, line: at.line });
}

function addTag([whole = '', closing, name = '', written = '', empty]: string[], { tree, scope, at }: Context): void {
  const tag = name.toLowerCase();
  if (!isKnownTag(tag)) {
    tree.add({ text: whole, line: at.line });
  } else if (closing) {
    tree.close(tag);
  } else {
    const pairs = [...written.matchAll(/([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g)];
    const read = (value: string): string => decodeEntities(unescaped(value, scope)).replace('{@docRoot}', '.');
    const attributes = Object.fromEntries(pairs.map(([, key, double, single]) => [key, read(double ?? single ?? '')]));
    const opened: Element = { ...element(tag, [], { ...attributes, reserved: '[<&`@]' }), line: at.line };
    tree.open(opened);
    if (empty) tree.close(tag);
  }
}

type Rule = [pattern: RegExp, add: (match: string[], context: Context) => void];

/** A pattern for text whose braces pair up, nested at most so deep. */
const balanced = (depth: number): string => `(?:@.|[^{}@]${depth > 0 ? `|\\{${balanced(depth - 1)}\\}` : ''})*`;

// People close a quote with backticks by habit, so that is taken too.
const rules: Rule[] = [
  [/```(?:(erlang)(?=[ \t]*\n))?(.*?)(?:('''|(?<=\n[ \t]*)```)|$)/sy, addVerbatim],
  [/`'/y, (_, { tree, at }) => tree.add({ text: '`', line: at.line })],
  [/``((?:(?!\n\s*\n).)*?)(?:''(?!')|``)/sy, ([, text = ''], context) => addCode(text, context)],
  [/`((?:(?!\n\s*\n)[^'`])*)['`]/y, ([, text = ''], context) => addCode(text, context)],
  [/@([@{}])/y, ([, text = ''], { tree, at }) => tree.add({ text, line: at.line })],
  [new RegExp(String.raw`\{@(\w+)\s*(${balanced(5)})\}`, 'sy'), addMacro],
  [
    /(?<=^|\n)[ \t]*(={2,4})(?!=)[ \t]*(.*?[^=\s])[ \t]*\1[ \t]*(?=\n|$)/y,
    ([, marks = '', title = ''], context) =>
      context.tree.add({ ...element(`h${marks.length + 1}`, inside(title, context)), line: context.at.line }),
  ],
  [
    /\[((?:https?|ftp|file|mailto):[^\s\]]+)\s*([^\]]*)\]/y,
    ([, href = '', label], context) =>
      context.tree.add(element('a', label ? inside(label, context) : [{ text: href }], { href })),
  ],
  [/<!--(.*?)-->/sy, ([, text = ''], { tree, at }) => tree.add({ ...element('!--', [{ text }]), line: at.line })],
  [/<!\[CDATA\[(.*?)\]\]>/sy, ([, text = ''], { tree, at }) => tree.add({ text, line: at.line })],
  [/<(\/)?([a-zA-Z]\w*)((?:\s+[\w-]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*(\/)?>/y, addTag],
  [/\n|[^\n][^\n`@{[<]*/y, ([text = ''], { tree, at }) => tree.add({ text: decodeEntities(text), line: at.line })],
];

/** Reads EDoc's wiki notation, macros and XHTML. What is none of these is text. */
export function parseMarkup(lines: Line[], scope: Scope): HtmlNode[] {
  const text = lines.map((line) => line.text).join('\n');
  const indexAt = lineFinder(text);
  const tree = new TreeBuilder();
  for (let offset = 0; offset < text.length; ) {
    const at = lines[indexAt(offset)] ?? lines.at(-1);
    for (const [pattern, add] of rules) {
      pattern.lastIndex = offset;
      const match = pattern.exec(text);
      if (!match) continue;
      if (at) add(match, { tree, scope, at });
      offset += match[0].length;
      break;
    }
  }
  return tree.nodes;
}
