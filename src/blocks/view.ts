import { codeTokens } from '../erlang/lexer.ts';
import { digest } from '../installation.ts';
import type { BlockView } from '../results.ts';
import { type Block, type Module, sourcesOf } from './block.ts';
import { codeSegments } from './segments.ts';

/** Changes with a benchmark's code and with the headers that it includes, but not with how a file was saved. */
export function benchmarkCode(module: Module, page: Block[]): string {
  const source = sourcesOf(module, page).join('\n');
  return digest(...codeTokens(source).map((token) => token.text));
}

export function viewOf(block: Block, page: Block[]): BlockView {
  const { line, language, markers, parts } = block;
  const module = parts.find((part) => part.kind === 'module');
  return {
    line,
    language,
    segments: codeSegments(block.lines),
    hidden: markers.hidden ?? false,
    infix: markers.infix ?? true,
    declaration: markers.declaration ?? false,
    varies: markers.varies,
    title: markers.title,
    benchmark: markers.bench && module ? { name: module.name, code: benchmarkCode(module, page) } : undefined,
    ...block.kind.show?.(block),
  };
}
