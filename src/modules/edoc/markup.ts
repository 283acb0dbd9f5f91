// EDoc's own parser keeps no line numbers and gives up at the first slip. Examples need both, so its wiki notation is
// turned into HTML here, line for line.
import { slug } from 'github-slugger';
import type { ElementContent } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { lineFinder } from '../../erlang/forms.ts';
import { escapeHtml } from '../../escape.ts';
import { type Place, warning } from '../../results.ts';
import { htmlToMarkdown } from '../html/to-markdown.ts';
import type { Line } from '../model.ts';
import { expandMacros, macroPattern } from './macros.ts';
import { linkTo } from './references.ts';
import type { Scope } from './scope.ts';

interface Context {
  scope: Scope;
  /** The line on which the match starts. */
  at: Line;
}

/** The HTML of the markup in one part of a match. */
const inside = (text: string, { at, scope }: Context): string => toHtml([{ ...at, text }], scope).html;

const unescaped = (text: string): string => text.replace(/@([@{}])/g, '$1');

const code = (text: string): string => `<code>${escapeHtml(unescaped(text).trim())}</code>`;

/** What needs an escape in a ``` quote, and in a <pre>. */
const reserved = { quote: String.raw`@[@{}]|\{@|^\s*@|'''`, pre: '[<&`@]' };

function verbatim([, label = '', text = '', end]: string[], { scope, at }: Context): string {
  if (!end) scope.problems.push(warning(at, "this ``` quote is never closed. End it with '''."));
  // Code that starts beside the quote keeps its column.
  const margin = ' '.repeat(at.text.indexOf('```') + 3);
  return `<pre class="${label}" data-reserved="${reserved.quote}">${margin}${escapeHtml(unescaped(text))}</pre>`;
}

const sectionName = (title: string, space: string): string => title.trim().replace(/\s+/g, space);

function macro([whole = '', name, argument = '']: string[], context: Context): string {
  const [reference = '', label = ''] = argument.split(/\.(?:\s+|$)(.*)/s);
  if (name === 'link') return linkTo(unescaped(reference), inside(label, context));
  if (name === 'type') return code(argument);
  if (name === 'section') return `<a href="#${slug(sectionName(argument, ' '))}">${escapeHtml(argument)}</a>`;
  return escapeHtml(whole);
}

const knownTags = new Set(
  `a abbr acronym address b big blockquote br caption center cite code col colgroup dd del details dfn div dl dt em font
   h1 h2 h3 h4 h5 h6 hr i img ins kbd li ol p pre q s samp small span strong sub summary sup table tbody td tfoot th
   thead tr tt u ul var`.split(/\s+/),
);

/** XHTML's tag in HTML's terms. Anything else in angle brackets, such as `<Pid>`, is text. */
function tag([whole = '', closing, written = '', attributes = '', empty]: string[], { scope }: Context): string {
  const name = written.toLowerCase();
  if (!knownTags.has(name)) return escapeHtml(whole);
  if (closing) return name === 'br' ? '' : whole;
  const own = name === 'pre' ? ` data-reserved="${escapeHtml(reserved.pre)}"` : '';
  const opening = `<${name}${unescaped(attributes).replace(/(?<=["'](?:\.\/)?)overview-summary\.html/, scope.overviewRoute)}${own}>`;
  return empty && name !== 'br' ? `${opening}</${name}>` : opening;
}

function heading([, marks = '', title = '']: string[], context: Context): string {
  const name = `h${marks.length + 1}`;
  const { anchors } = context.scope;
  // Links that were written for EDoc's pages use its anchor. The heading gets its usual one as well.
  const anchor = sectionName(title, '_');
  const id =
    anchors.has(anchor) || anchor === slug(title) || /[`<{&]/.test(anchor) ? '' : ` id="${escapeHtml(anchor)}"`;
  anchors.add(anchor);
  return `<${name}${id}>${inside(title, context)}</${name}>`;
}

const address = ([, href = '', label]: string[], context: Context): string =>
  `<a href="${escapeHtml(href)}">${label ? inside(label, context) : escapeHtml(href)}</a>`;

type Rule = [pattern: RegExp, toHtml: (match: string[], context: Context) => string];

// People close a quote with backticks by habit, so that is taken too.
const rules: Rule[] = [
  [/```(?:(erlang)(?=[ \t]*\n))?(.*?)(?:('''|(?<=\n[ \t]*)```)|$)/sy, verbatim],
  [/`'/y, () => '`'],
  [/``((?:(?!\n\s*\n).)*?)(?:''(?!')|``)/sy, ([, text = '']) => code(text)],
  [/`((?:(?!\n\s*\n)[^'`])*)['`]/y, ([, text = '']) => code(text)],
  [/@([@{}])/y, ([, text = '']) => text],
  [new RegExp(macroPattern, 'sy'), macro],
  [/(?<=^|\n)[ \t]*(={2,4})(?!=)[ \t]*(.*?[^=\s])[ \t]*\1[ \t]*(?=\n|$)/y, heading],
  [/\[((?:https?|ftp|file|mailto):[^\s\]]+)\s*([^\]]*)\]/y, address],
  [/<!--.*?-->/sy, ([comment = '']) => comment.replace(/\s+/g, ' ')],
  [/<!\[CDATA\[(.*?)\]\]>/sy, ([, text = '']) => escapeHtml(text)],
  [/<(\/)?([a-zA-Z]\w*)((?:\s+[\w-]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*(\/)?>/y, tag],
  // HTML would read the start of `&copy=1` as an entity.
  [/&#?\w+;/y, ([entity = '']) => entity],
  [/\n|[^\n][^\n`@{[<&]*/y, ([text = '']) => escapeHtml(text)],
];

/** EDoc's markup as HTML, with the place of each of its lines. */
function toHtml(lines: [Line, ...Line[]], scope: Scope): { html: string; places: [Place, ...Place[]] } {
  const text = lines.map((line) => line.text).join('\n');
  const indexAt = lineFinder(text);
  const lineAt = (index: number): Line => lines[index] ?? lines[0];
  const places: [Place, ...Place[]] = [lines[0]];
  let html = '';
  for (let offset = 0; offset < text.length; ) {
    for (const [pattern, convert] of rules) {
      pattern.lastIndex = offset;
      const match = pattern.exec(text);
      if (!match) continue;
      const index = indexAt(offset);
      const converted = convert(match, { scope, at: lineAt(index) });
      places.push(...[...converted.matchAll(/\n/g)].map((_, count) => lineAt(index + count + 1)));
      html += converted;
      offset += match[0].length;
      break;
    }
  }
  return { html, places };
}

/** HTML closes these by itself, or they have no content. */
const shallowTags = /^(?:p|li|d[dt]|t[dhr]|br|hr|img|col)$/;
const maxDepth = 50;

/** Tags that are opened without end would overflow the stack. */
function withoutDeepTags(html: string): string {
  let depth = 0;
  return html.replace(/<(\/?)(\w+)[^<>]*>/g, (whole, closing, name) => {
    const isDeep = depth >= maxDepth;
    if (!shallowTags.test(name)) depth = Math.max(0, depth + (closing ? -1 : 1));
    return isDeep && !closing && name !== 'pre' ? whole.replace(/.+/g, ' ') : whole;
  });
}

/** Reads EDoc's wiki notation, macros and XHTML. What is none of these is text. */
export function markupToMarkdown(lines: Line[], scope: Scope): Line[] {
  const [first, ...rest] = expandMacros(lines, scope);
  if (!first) return [];
  const { html, places } = toHtml([first, ...rest], scope);
  return htmlToMarkdown(fromHtml(withoutDeepTags(html), { fragment: true }).children as ElementContent[], places);
}
