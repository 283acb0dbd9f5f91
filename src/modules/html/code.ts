import { codeTokens } from '../../erlang/lexer.ts';
import type { Place } from '../../results.ts';
import { fenced } from '../markdown.ts';
import { isBlank, type Line, trimLines } from '../model.ts';
import { cutIntoLines } from './inline.ts';
import type { Element, HtmlNode, Text } from './tree.ts';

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

const textsIn = (node: HtmlNode): Text[] => ('text' in node ? [node] : node.children.flatMap(textsIn));

export function codeBlock(node: Element, place: Place): Line[] {
  const written = trimLines(cutIntoLines(textsIn(node), place));
  if (written.length === 0) return [];
  const margin = written.reduce(
    (least, line) => (isBlank(line) ? least : Math.min(least, line.text.search(/\S/))),
    Number.POSITIVE_INFINITY,
  );
  const { reserved, class: language } = node.attributes;
  const lines = written.map((line) => ({ ...line, text: line.text.slice(margin).trimEnd(), reserved }));
  const isLabelled = language === 'erlang' || isErlang(lines.map(({ text }) => text).join('\n'));
  return fenced(lines, isLabelled ? 'erlang' : 'text', place);
}
