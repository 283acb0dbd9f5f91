import { codeTokens } from '../erlang/lexer.ts';
import { digest } from '../installation.ts';
import type { BlockView, Segment } from '../results.ts';
import { type Block, type Module, sourcesOf } from './block.ts';
import { codeSegments } from './segments.ts';
import { markOf } from './transcript/marks.ts';

/** Changes with a benchmark's code and with the headers that it includes, but not with how a file was saved. */
export function benchmarkCode(module: Module, page: Block[]): string {
  const source = sourcesOf(module, page).join('\n');
  return digest(...codeTokens(source).map((token) => token.text));
}

/** Numbers the prompts of named nodes, in the order in which the page comes to those nodes. */
function withNodes(segments: Segment[], page: Block[]): Segment[] {
  const nodeOf = ({ role, text }: Segment): string | undefined => (role === 'prompt' ? markOf(text)?.node : undefined);
  if (!segments.some(nodeOf)) return segments;
  const nodes = [...new Set(page.flatMap(({ parts }) => parts.flatMap((part) => ('node' in part && part.node) || [])))];
  return segments.map((segment) => {
    const node = nodes.indexOf(nodeOf(segment) ?? '');
    return node < 0 ? segment : { ...segment, node };
  });
}

export function viewOf(block: Block, page: Block[]): BlockView {
  const { line, language, markers, parts } = block;
  const module = parts.find((part) => part.kind === 'module');
  const { segments = codeSegments(block.lines), ...shown } = block.kind.show?.(block) ?? {};
  return {
    line,
    language,
    segments: withNodes(segments, page),
    hidden: markers.hidden ?? false,
    infix: markers.infix ?? true,
    declaration: markers.declaration ?? false,
    varies: markers.varies,
    title: markers.title,
    benchmark: markers.bench && module ? { name: module.name, code: benchmarkCode(module, page) } : undefined,
    ...shown,
  };
}
