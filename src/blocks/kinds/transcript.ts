import { codeTokens } from '../../erlang/lexer.ts';
import type { Kind, Part, Source } from '../block.ts';
import { readCode } from '../code.ts';
import { isPrompt } from '../nodes.ts';
import { sessionSegments } from '../segments.ts';
import { withoutUnaskedCode } from '../transcript/launch-line.ts';
import { firstPrompt } from '../transcript/marks.ts';
import { readTranscript, transcriptStart } from '../transcript/read-transcript.ts';
import { isBanner, isRemark } from '../transcript/start-up.ts';
import { code } from './code.ts';

const onNamedNode = (node: string): string => `it is typed on the node ${node}. Set "runAll", or mark the block run.`;

const hasText = (lines: string[]): boolean =>
  codeTokens(lines.join('\n')).some(({ text }) => text !== '...' && text !== '$');

/** Above the prompt of a named node that is running, text is what it printed meanwhile. Any other is not checked. */
function withTextAbove(text: string[], parts: Part[], isAboveBanner: boolean): Part[] {
  if (!hasText(text)) return parts;
  const [first, ...rest] = parts;
  if (isPrompt(first) && first.node && !isAboveBanner) {
    if (first.kind === 'prompt') return [{ ...first, above: text }, ...rest];
    return [{ ...first, index: 0, promptWidths: [], expected: text, expectedIndex: 0 }, ...parts];
  }
  return hasText(text.filter((line) => !isRemark(line))) ? [{ kind: 'unread', index: 0 }, ...parts] : parts;
}

/** The transcript whose first prompt is at an index, after the code above it. */
export function transcriptParts({ lines, runAll }: Source, prompt: number): Part[] {
  const start = transcriptStart(lines, prompt);
  const text = lines.slice(0, start);
  const above = start > 0 ? readCode(text.join('\n'), false) : [];
  const typed = readTranscript(lines, start);
  const parts = above.length > 0 ? [...above, ...typed] : withTextAbove(text, typed, isBanner(lines[start] ?? ''));
  if (runAll) return parts;
  return parts.map((part) =>
    'node' in part && part.node ? { ...part, excuse: onNamedNode(part.node) } : withoutUnaskedCode(part, lines),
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
