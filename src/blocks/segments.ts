import type { Segment } from '../results.ts';
import type { Exchange, Part } from './block.ts';

const isTyped = (part: Part): part is Part & Exchange => 'promptWidths' in part && part.promptWidths.length > 0;

export const codeSegments = (lines: string[]): Segment[] => [{ role: 'code', text: lines.join('\n') }];

/** The lines of a session, divided into prompts, input, output and what stands between. */
export function sessionSegments(lines: string[], parts: Part[]): Segment[] {
  const typed = parts.filter(isTyped);
  if (typed.length === 0) return codeSegments(lines);

  const hasCode = parts.some(({ kind }) => kind === 'module' || kind === 'definitions' || kind === 'unread');
  const firstTyped = typed[0]?.index ?? 0;
  const [first] = parts;
  const isPrinted = first?.kind === 'prompt' ? first.above : first?.kind === 'empty-prompt' && first !== typed[0];
  const roleAbove = hasCode ? 'code' : isPrinted ? 'output' : 'remark';
  const byLine = lines.map((text, index): Segment[] => [{ role: index < firstTyped ? roleAbove : 'remark', text }]);
  for (const [command, part] of typed.entries()) {
    for (const [offset, width] of part.promptWidths.entries()) {
      const line = lines[part.index + offset] ?? '';
      const input: Segment =
        part.kind === 'start' || part.kind === 'listing'
          ? { role: 'remark', text: line.slice(width) }
          : { role: 'input', text: line.slice(width), command };
      byLine[part.index + offset] = [{ role: 'prompt', text: line.slice(0, width) }, input];
    }
    const isOutput = (line: string): boolean => line.trim() !== '' && (part.kind === 'command' || !/^\s*%/.test(line));
    const isBesideInput = part.expectedIndex < part.index + part.promptWidths.length;
    const shown = isBesideInput ? 0 : part.expected.findLastIndex(isOutput) + 1;
    for (let index = part.expectedIndex; index < part.expectedIndex + shown; index++)
      byLine[index] = [{ role: 'output', text: lines[index] ?? '' }];
  }

  const segments: Segment[] = [];
  for (const [index, line] of byLine.entries()) {
    for (const segment of line) {
      const text = segment.text + (segment === line.at(-1) && index < lines.length - 1 ? '\n' : '');
      const last = segments.at(-1);
      if (last?.role === segment.role && last.command === segment.command) last.text += text;
      else if (text !== '') segments.push({ ...segment, text });
    }
  }
  return segments;
}
