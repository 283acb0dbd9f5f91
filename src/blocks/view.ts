import { codeTokens } from '../erlang/lexer.ts';
import { digest } from '../installation.ts';
import type { BlockView, Segment } from '../results.ts';
import { type Block, type Exchange, type Module, type Part, sourcesOf } from './block.ts';
import { readCommands } from './commands.ts';

const isTyped = (part: Part): part is Part & Exchange => 'promptWidths' in part && part.promptWidths.length > 0;

function segmentsOf({ lines, parts, language, markers }: Block): Segment[] {
  // A terminal session that is not run still looks like one.
  const typed = (language === 'console' && !markers.run && !markers.file ? readCommands(lines) : parts).filter(isTyped);
  if (typed.length === 0) return [{ role: 'code', text: lines.join('\n') }];

  const hasCode = parts.some(({ kind }) => kind === 'module' || kind === 'definitions' || kind === 'unread');
  const firstTyped = typed[0]?.index ?? 0;
  const byLine = lines.map((text, index): Segment[] => [
    { role: index < firstTyped && hasCode ? 'code' : 'remark', text },
  ]);
  for (const [command, part] of typed.entries()) {
    for (const [offset, width] of part.promptWidths.entries()) {
      const line = lines[part.index + offset] ?? '';
      const input: Segment =
        part.kind === 'start'
          ? { role: 'remark', text: line.slice(width) }
          : { role: 'input', text: line.slice(width), command };
      byLine[part.index + offset] = [{ role: 'prompt', text: line.slice(0, width) }, input];
    }
    const shown =
      part.expected.findLastIndex((line) => line.trim() !== '' && (part.kind === 'command' || !/^\s*%/.test(line))) + 1;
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

/** Changes with a benchmark's code and with the headers that it includes, but not with how a file was saved. */
export function benchmarkCode(module: Module, page: Block[]): string {
  const source = sourcesOf(module, page).join('\n');
  return digest(...codeTokens(source).map((token) => token.text));
}

export function viewOf(block: Block, page: Block[]): BlockView {
  const { line, language, markers, parts } = block;
  const [module, another] = parts.filter((part) => part.kind === 'module');
  return {
    line,
    language,
    segments: segmentsOf(block),
    hidden: markers.hidden ?? false,
    infix: markers.infix ?? true,
    declaration: markers.declaration ?? false,
    title: markers.title,
    fileName: markers.file ?? (module && !another ? `${module.name}.erl` : undefined),
    benchmark: markers.bench && module ? { name: module.name, code: benchmarkCode(module, page) } : undefined,
  };
}
