import type { Element, ElementContent, Text } from 'hast';
import type { Code } from 'mdast';
import { codeTokens } from '../../erlang/lexer.ts';
import { isBlank, trimLines } from '../model.ts';
import { textLines } from './prepare.ts';

declare module 'mdast' {
  interface CodeData {
    /** For each line of the code, the line of the HTML that it stood on. */
    htmlLines?: (number | undefined)[];
    /** As in `Line`. */
    reserved?: string;
  }
}

const words = new Set(['atom', 'variable', 'integer', 'float']);

/** EDoc's blocks name no language. Prose and shell commands show by two words in a row. */
function isErlang(code: string): boolean {
  if (/^\s*(?:\(\S+@\S+\))?\d+> |^> /m.test(code)) return true;
  const tokens = codeTokens(code).filter(
    ({ text }, index, all) => all[index - 1]?.text !== '-' || !/^[a-z]/.test(text),
  );
  const isForeign = tokens.some(
    ({ kind }, index) =>
      kind === 'invalid' || kind === 'unclosed' || (words.has(kind) && words.has(tokens[index + 1]?.kind ?? '')),
  );
  return !isForeign && tokens.some(({ kind, text }) => kind === 'dot' || /^(?:[({[]|->|<<)$/.test(text));
}

function textsIn(node: ElementContent): Text[] {
  if (node.type !== 'element') return node.type === 'text' ? textLines(node) : [];
  return node.tagName === 'br' ? [{ type: 'text', value: '\n' }] : node.children.flatMap(textsIn);
}

function linesIn(pre: Element): { text: string; line?: number }[] {
  let open: { text: string; line?: number } = { text: '' };
  const lines = [open];
  for (const { value, position } of textsIn(pre)) {
    if (isBlank(open)) open.line = position?.start.line;
    if (value === '\n') {
      open = { text: '' };
      lines.push(open);
    } else {
      open.text += value;
    }
  }
  return trimLines(lines);
}

export function codeBlock(pre: Element): Code | undefined {
  const lines = linesIn(pre);
  if (lines.length === 0) return undefined;
  const margin = lines.reduce(
    (least, line) => (isBlank(line) ? least : Math.min(least, line.text.search(/\S/))),
    Number.POSITIVE_INFINITY,
  );
  const value = lines.map(({ text }) => text.slice(margin).trimEnd()).join('\n');
  const { className, dataReserved } = pre.properties;
  return {
    type: 'code',
    lang: String(className) === 'erlang' || isErlang(value) ? 'erlang' : 'text',
    value,
    position: pre.position,
    data: { htmlLines: lines.map(({ line }) => line), reserved: dataReserved?.toString() },
  };
}
