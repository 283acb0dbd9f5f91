import { fenced } from '../markdown.ts';
import { joinBlocks, type Line, type Unshown } from '../model.ts';
import { blocksIn } from './parser.ts';

/** Generous, since the reader of blocks decides what is a prompt. */
const startsLikePrompt = ({ text }: Line): boolean => /^\s*(?:<\w+>)*(?:\(\S+@\S+\))?\d*(?:>|&gt;)/.test(text);

/** The stretches of some Markdown that may be transcripts, each with a language for its fence. */
function transcriptsIn(lines: Line[]): { language: string; lines: Line[] }[] {
  return blocksIn(lines).flatMap(({ node, text }) => {
    const first = text.findIndex(startsLikePrompt);
    if (first < 0) return [];
    if (node.type !== 'code') return { language: 'text', lines: text.slice(first) };
    return { language: /^erl(?:ang)?$/i.test(node.lang ?? '') ? 'erlang' : 'text', lines: text };
  });
}

/** Blocks that readers do not see, through which the prompts of unshown documentation are reported as skipped. */
export function unshownBlocks(all: Unshown[]): Line[] {
  const blocks = all.flatMap(({ reason, lines }) =>
    (lines.some(({ text }) => />|&gt;/.test(text)) ? transcriptsIn(lines) : []).map(({ language, lines: code }) =>
      fenced(code, `${language} hidden`, code[0] as Line).map((line) => ({ ...line, excuse: reason })),
    ),
  );
  return joinBlocks(blocks);
}
