import { codeTokens } from '../../erlang/lexer.ts';
import type { Kind, Part, Source } from '../block.ts';
import { readCode } from '../code.ts';
import { sessionSegments } from '../segments.ts';
import { firstPrompt } from '../transcript/marks.ts';
import { readTranscript, transcriptStart } from '../transcript/read-transcript.ts';
import { code } from './code.ts';

const onNamedNode = (node: string): string => `it is typed on the node ${node}. Set "runAll", or mark the block run.`;

/** Above the prompt of a named node, text is what that node printed meanwhile. */
function withTextAbove(text: string[], parts: Part[]): Part[] {
  const [first, ...rest] = parts;
  if (first?.kind === 'prompt' && first.node) return [{ ...first, above: text }, ...rest];
  if (first?.kind !== 'empty-prompt') return [{ kind: 'unread', index: 0 }, ...parts];
  return [{ ...first, index: 0, promptWidths: [], expected: text, expectedIndex: 0 }, ...parts];
}

/** The transcript whose first prompt is at an index, after the code above it. */
export function transcriptParts({ lines, runAll }: Source, prompt: number): Part[] {
  const start = transcriptStart(lines, prompt);
  const text = lines.slice(0, start).join('\n');
  const above = start > 0 ? readCode(text, false) : [];
  const hasText = above.length === 0 && codeTokens(text).some((token) => token.text !== '...' && token.text !== '$');
  const typed = readTranscript(lines, start);
  const parts = hasText ? withTextAbove(lines.slice(0, start), typed) : [...above, ...typed];
  return parts.map((part) =>
    'node' in part && part.node && !runAll ? { ...part, excuse: onNamedNode(part.node) } : part,
  );
}

/** A shell session in a block that counts as Erlang. */
export const transcript = {
  read(source) {
    const prompt = source.language === 'erlang' ? firstPrompt(source.lines) : -1;
    return prompt < 0 ? undefined : { parts: transcriptParts(source, prompt) };
  },
  show: (block) => ({ ...code.show(block), segments: sessionSegments(block.lines, block.parts) }),
} satisfies Kind;
