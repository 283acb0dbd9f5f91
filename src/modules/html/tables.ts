import type { Element } from 'hast';
import { defaultHandlers, type Handle, type State } from 'hast-util-to-mdast';
import { h } from 'hastscript';
import type { RootContent, Table } from 'mdast';
import { isBlock } from './prepare.ts';

/** The nearest elements below one that have one of some tags. */
const elementsIn = ({ children }: Element, ...tags: string[]): Element[] =>
  children.flatMap((child) =>
    child.type !== 'element' ? [] : tags.includes(child.tagName) ? child : elementsIn(child, ...tags),
  );

const cellsIn = (node: Element): Element[] => elementsIn(node, 'td', 'th');

/** A cell of Markdown's is one line of text. Blocks can stand only between the tags of an HTML table. */
function tableOfBlocks(state: State, table: Element): RootContent[] {
  const html = (value: string): RootContent => ({ type: 'html', value });
  const cell = (node: Element): RootContent[] => {
    const { colSpan, rowSpan } = node.properties;
    const spans = Object.entries({ colspan: colSpan, rowspan: rowSpan }).filter(([, span]) => Number(span) > 1);
    const opening = [node.tagName, ...spans.map(([name, span]) => `${name}="${span}"`)].join(' ');
    return [html(`<${opening}>`), ...state.toFlow(state.all(node)), html(`</${node.tagName}>`)];
  };
  const rows = elementsIn(table, 'tr').flatMap((row) => [html('<tr>'), ...cellsIn(row).flatMap(cell), html('</tr>')]);
  return [html('<table>'), ...rows, html('</table>')];
}

function tableOfText(state: State, node: Element): Table[] {
  const table = defaultHandlers.table(state, node) as Table;
  // Markdown's tables need a head. Without one, the first row serves.
  const children = table.children.filter((row) => row.children.some((cell) => cell.children.length > 0));
  return children.length > 0 ? [{ ...table, children }] : [];
}

export const table: Handle = (state, node) => {
  const captions = elementsIn(node, 'caption').flatMap(({ children }) => state.toFlow(state.all(h('div', children))));
  const hasBlocks = cellsIn(node).some(({ children }) => children.some(isBlock));
  return [...captions, ...(hasBlocks ? tableOfBlocks(state, node) : tableOfText(state, node))];
};
