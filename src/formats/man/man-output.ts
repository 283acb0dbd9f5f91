import type { FootnoteDefinition, Heading, List, Nodes, Table } from 'mdast';
import { pageName } from '../../book/routes.ts';
import { eachParent, plainText } from '../../markdown/nodes.ts';
import { textOfHtml } from '../../markdown/raw-text.ts';
import type { PageTree } from '../../markdown/tree.ts';
import { error } from '../../results.ts';
import { type InlineContext, inlineRoff, oneLine, textLines } from './inline.ts';
import { asText, escapeRoff, expandTabs } from './roff.ts';

export interface ManPage {
  section: string;
  body: string;
}

const paragraph = (lines: string[]): string[] => (lines.length > 0 ? ['.PP', ...lines] : []);
const indented = (lines: string[], width = 4): string[] => (lines.length > 0 ? [`.RS ${width}`, ...lines, '.RE'] : []);

function heading(node: Heading, context: InlineContext): string[] {
  const text = plainText(node).replace(/\s+/g, ' ');
  if (text === '') return [];
  if (node.depth <= 2) return [`.SH "${escapeRoff(text.toUpperCase())}"`];
  if (node.depth === 3) return [`.SS "${escapeRoff(text)}"`];
  return paragraph(textLines(inlineRoff([{ type: 'emphasis', children: node.children }], context)));
}

function item(mark: string, children: Nodes[], context: InlineContext): string[] {
  const [first] = children;
  const lead = first?.type === 'paragraph' ? textLines(inlineRoff(first.children, context)) : [];
  const rest = blocks(children.slice(first?.type === 'paragraph' ? 1 : 0), context);
  return [`.IP ${mark} 4`, ...(lead.length > 0 ? lead : ['\\&']), ...indented(rest)];
}

const list = ({ children, ordered, start }: List, context: InlineContext): string[] =>
  children.flatMap((entry, index) => {
    const box = typeof entry.checked === 'boolean' ? `"[${entry.checked ? 'x' : ' '}]"` : undefined;
    return item(box ?? (ordered ? `${(start ?? 1) + index}.` : '\\(bu'), entry.children, context);
  });

function table({ children: rows, align }: Table, context: InlineContext): string[] {
  const columns = rows[0]?.children.map((_, index) => align?.[index]?.charAt(0) ?? 'l') ?? [];
  const isLong = (column: number): boolean =>
    rows.some(({ children }) => children[column] && plainText(children[column]).length > 30);
  const format = (suffix: string): string =>
    columns.map((letter, column) => `${letter}${suffix}${isLong(column) ? 'x' : ''}`).join(' ');
  // Each cell starts with \& so that none can pass for a rule, a request or the end of a block of text.
  const cell = (text: string, column: number): string => (isLong(column) ? `T{\n\\&${text}\nT}` : `\\&${text}`);
  const lines = rows.map(({ children }) =>
    columns.map((_, column) => cell(oneLine(inlineRoff(children[column]?.children ?? [], context)), column)).join('\t'),
  );
  return ['.PP', '.TS', 'allbox;', format('B'), `${format('')}.`, ...lines, '.TE'];
}

function block(node: Nodes, context: InlineContext): string[] {
  switch (node.type) {
    case 'heading':
      return heading(node, context);
    case 'paragraph':
      return paragraph(textLines(inlineRoff(node.children, context)));
    case 'code': {
      if (node.data?.view?.hidden || node.value.trim() === '') return [];
      const caption = node.data?.view?.title ?? node.data?.view?.fileName;
      const lines = node.value.split('\n').map((line) => asText(escapeRoff(expandTabs(line).trimEnd())));
      return [
        ...paragraph(caption ? textLines(`\\fI${escapeRoff(caption)}\\fR`) : []),
        '.PP',
        ...indented(['.EX', ...lines, '.EE']),
      ];
    }
    case 'list':
      return list(node, context);
    case 'table':
      return table(node, context);
    case 'blockquote': {
      const inner = blocks(
        node.children.map((child) => (child.type === 'heading' ? { ...child, depth: 4 } : child)),
        context,
      );
      return indented(inner);
    }
    case 'html':
      return paragraph(textLines(escapeRoff(textOfHtml(node.value))));
    case 'diagram':
    case 'tabs':
    case 'tab':
      return blocks(node.children, context);
    default:
      return [];
  }
}

const blocks = (nodes: Nodes[], context: InlineContext): string[] => nodes.flatMap((node) => block(node, context));

/** A page as roff, from its NAME section on, if it is a module's or has `man` in its front matter. */
export function manOutput({ tree, title, description, page, frontMatter, problems }: PageTree): ManPage | undefined {
  const section = page.module ? '3erl' : String(frontMatter.man ?? '');
  if (!/^[1-9][a-z]*$/.test(section)) {
    const message = '"man" in the front matter is not a section. Write its number, as in "man: 1".';
    if (frontMatter.man !== undefined) problems.push(error({ file: page.file, line: 1 }, message));
    return undefined;
  }

  const context: InlineContext = { footnotes: [] };
  const titleNode = tree.children.find((node) => node.type === 'heading' && node.depth === 1);
  const body = blocks(
    tree.children.filter((node) => node !== titleNode),
    context,
  );

  const definitions = new Map<string, FootnoteDefinition>();
  eachParent(tree, (node) => node.type === 'footnoteDefinition' && definitions.set(node.identifier, node));
  const notes = context.footnotes.flatMap((label, index) =>
    item(`[${index + 1}]`, definitions.get(label)?.children ?? [], context),
  );

  // An opening that has no heading is the description, which by custom follows the synopsis.
  const firstSection = body.findIndex((line) => line.startsWith('.SH'));
  const opening = body.splice(0, firstSection < 0 ? body.length : firstSection);
  const has = (name: string): boolean => body.includes(`.SH "${name}"`);
  const after = (name: string): number => {
    const next = body.findIndex((line, index) => index > body.indexOf(`.SH "${name}"`) && line.startsWith('.SH'));
    return next < 0 ? body.length : next;
  };
  const descriptionAt = has('DESCRIPTION')
    ? body.indexOf('.SH "DESCRIPTION"') + 1
    : has('SYNOPSIS')
      ? after('SYNOPSIS')
      : has('NAME')
        ? after('NAME')
        : 0;
  const summary = oneLine(
    escapeRoff(`${page.module?.name ?? pageName(page.route)} - ${description.replace(/\.$/, '') || title}`),
  );
  const lines = [
    ...(has('NAME') ? [] : ['.SH "NAME"', asText(summary)]),
    ...body.slice(0, descriptionAt),
    ...(opening.length > 0 && !has('DESCRIPTION') ? ['.SH "DESCRIPTION"'] : []),
    ...opening,
    ...body.slice(descriptionAt),
    ...(notes.length > 0 ? ['.SH "NOTES"', ...notes] : []),
  ];
  // A section opens a paragraph by itself.
  const tidy = lines.filter((line, index) => !(line === '.PP' && /^\.S[HS] /.test(lines[index - 1] ?? '')));
  return { section, body: `${tidy.join('\n')}\n` };
}
